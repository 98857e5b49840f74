import { Buffer } from 'node:buffer';
import { BoxGeometry } from 'three';
import { expect, test } from 'vitest';
import { particleStruct } from '../../src/gpu/particles';
import { formatSnapshot, parseSnapshot } from '../../src/io/snapshot';
import { Runner } from '../../src/measure/runner';
import { parseScene } from '../../src/scene/parse';
import { withSettings } from '../../src/scene/settings';
import { Simulation } from '../../src/simulation/simulation';
import { Watchdog } from '../../src/simulation/watchdog';
import { device, failOnGpuErrors } from '../support/gpu';
import { SMALL } from '../support/hard-use';
import { sceneWithMesh, trianglesOf } from '../support/meshes';

failOnGpuErrors();

/** Everything that carries state: a step that follows the speed, depth, emitters, drains, and a mesh that moves. */
const busy = sceneWithMesh(
  {
    ...SMALL,
    blocks: [{ ...SMALL.blocks[0], velocity: [2, 0, 0] }],
    emitters: [{ position: [0.7, 0.5, 0.15], velocity: [-3, -3, 0], radius: 0.05, stop: 1 }],
    drains: [{ min: [0, 0, 0], max: [0.8, 0.05, 0.05] }],
    solver: { adaptation: 'dtvs', iterations: [4, 6] },
  },
  trianglesOf(new BoxGeometry(0.1, 0.2, 0.1)),
  { position: [0.45, 0.1, 0.15], motion: { amplitude: [0.05, 0, 0], period: 0.5 } },
);

test('a run that is saved to a file and resumed goes on bit for bit', async () => {
  const whole = await Runner.create(device, busy);
  const start = await whole.save();
  // Fast enough to shorten the step.
  start.particles.velocity.fill(12, 0, 90);
  whole.restore(start);
  const files = [];
  // Between two pictures, and between two readings of the speed.
  for (const time of [0.025, 0.06]) {
    await whole.advanceTo(time);
    files.push(Buffer.concat(formatSnapshot({ scene: busy, state: await whole.saveWhole() })));
  }
  await whole.advanceTo(0.1);
  const end = await whole.saveWhole();
  expect(end.timeStep).toBeLessThan(whole.simulation.scales.timeStep);
  expect(new Set(end.particles.iterations).size).toBeGreaterThan(1);
  whole.dispose();

  for (const file of files) {
    const { scene, state } = parseSnapshot(file, 'run.spillway');
    const resumed = await Runner.create(device, scene);
    resumed.restore(state);
    await resumed.advanceTo(0.1);
    const bytes = Buffer.concat(formatSnapshot({ scene, state: await resumed.saveWhole() }));
    expect(bytes.equals(Buffer.concat(formatSnapshot({ scene: busy, state: end })))).toBe(true);
    resumed.dispose();
  }
});

test('steps in a caller’s encoder are those that the simulation would submit, however many share it', async () => {
  const scene = withSettings(busy, { 'solver.timeStep': 0.005 });
  const [own, shared] = [await Simulation.create(device, scene), await Simulation.create(device, scene)];
  const encoder = device.createCommandEncoder();
  for (let call = 0; call < 4; call++) {
    own.step(3);
    shared.encode(encoder, 3);
  }
  expect((await shared.save()).particles.count).toBe(288);
  device.queue.submit([encoder.finish()]);
  const { particles } = await shared.save();
  expect(Math.max(...particles.id)).toBeGreaterThan(288);
  expect(particles).toEqual((await own.save()).particles);
  for (const simulation of [own, shared]) simulation.dispose();
});

test('a blow-up is noticed, blamed on its setting, and rolled back to the last good state', async () => {
  const simulation = await Simulation.create(device, parseScene(SMALL, 'small'));
  const watchdog = new Watchdog(simulation);
  simulation.step(10);
  expect(await watchdog.verdict()).toBeUndefined();
  const good = await simulation.save();

  await simulation.configure(withSettings(simulation.scene, { 'solver.timeStep': 0.5 }));
  simulation.step(4);
  expect(await watchdog.verdict()).toMatch(/blew up by 2.13 s.*solver.timeStep: it is 0.5 s.*about 0.013 s/);
  watchdog.rollBack();
  expect(simulation.time).toBe(good.time);
  expect((await simulation.save()).particles).toEqual(good.particles);
  expect(await watchdog.verdict()).toBeUndefined();

  // One particle that is not finite is enough.
  const velocityAt = particleStruct.fields.velocity.offset;
  device.queue.writeBuffer(simulation.particles, velocityAt, Float32Array.of(Number.NaN));
  expect(await watchdog.verdict()).toMatch(/blew up/);
  expect(watchdog.lastGood.particles).toEqual(good.particles);
  for (const part of [watchdog, simulation]) part.dispose();
});
