import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test } from 'vitest';
import { Runner } from '../../src/measure/runner';
import { parseScene } from '../../src/scene/parse';
import { device, failOnGpuErrors } from '../support/gpu';
import { listed, mean } from '../support/particles';

failOnGpuErrors();
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** Simulated. `SOAK_SECONDS=300` is the long run. */
const SECONDS = Number(process.env.SOAK_SECONDS ?? 20);

/** Follows the bytes of the buffers that the device has made and that have not been destroyed. */
function watchBuffers() {
  const live = { bytes: 0 };
  const create = device.createBuffer.bind(device);
  const createBuffer = (descriptor) => {
    const buffer = create(descriptor);
    const destroy = buffer.destroy.bind(buffer);
    live.bytes += descriptor.size;
    const value = () => {
      live.bytes -= descriptor.size;
      destroy();
    };
    return Object.defineProperty(buffer, 'destroy', { value });
  };
  Object.defineProperty(device, 'createBuffer', { value: createBuffer, configurable: true });
  onTestFinished(() => delete device.createBuffer);
  return live;
}

test(`a tank keeps its level, its count and its memory for ${SECONDS} s`, { timeout: 10_000 * SECONDS }, async () => {
  const blocks = [{ min: [0, 0, 0], max: [2, 1.6, 1.6] }];
  const live = watchBuffers();
  const runner = await Runner.create(
    device,
    parseScene({ tank: { size: [2, 2.4, 1.6] }, spacing: 0.2, blocks }, 'soak'),
  );
  const readings = [];
  for (let part = 1; part <= 5; part++) {
    await runner.advanceTo((SECONDS * part) / 5);
    const particles = listed((await runner.save()).particles);
    expect(particles.map(({ id }) => id)).toEqual([...Array(640).keys()]);
    // The device's own objects are released a turn after they are collected.
    for (const _ of [1, 2]) await new Promise((resolve) => setTimeout(resolve, 20, collect()));
    const level = 2 * mean(particles.map(({ position }) => position[1]));
    readings.push({ time: runner.simulation.time, level, gpu: live.bytes, heap: process.memoryUsage().heapUsed });
  }
  runner.dispose();
  if (process.env.SOAK_SECONDS) console.table(readings);

  const [first, ...later] = readings;
  expect(first.gpu).toBeGreaterThan(640 * 48);
  for (const { level, gpu, heap } of later) {
    expect(Math.abs(level / first.level - 1)).toBeLessThan(0.005);
    expect(gpu).toBe(first.gpu);
    expect(heap - first.heap).toBeLessThan(1e6);
  }
  expect(live.bytes).toBe(0);
});
