import { expect, test } from 'vitest';
import { measureCapability, pixelRatioFor, SOFTWARE } from '../../src/app/device/capability';
import { COUNTS, timeStepOn } from '../../src/measure/step-cost';
import { scalesOf } from '../../src/scene/scales';
import { withSettings } from '../../src/scene/settings';
import { particleCountOf } from '../../src/scene/spacing';
import { watchAllocations } from '../library/support';
import { device, failOnGpuErrors } from '../support/gpu';
import { builtIn } from '../support/scenes';

failOnGpuErrors();

const scene = await builtIn('dam-break');
const at = (particles, of = scene) => withSettings(of, { particles });

/** A GPU that takes 0.3 ms to launch a step's dispatches, and so many ns for each particle. */
const gpuOf = (ns) => (trial) => 0.3 + 1e-6 * ns * particleCountOf(trial);
const loadOf = (gpu, trial) => gpu(trial) / (1000 * scalesOf(trial).timeStep);

test.each([400, 120, 40, 15, 8])('a GPU of %d ns a particle gets about all that runs in real time', async (ns) => {
  const gpu = gpuOf(ns);
  let trials = 0;
  const { particlesFor } = await measureCapability(scene, async (trial) => ++trials && gpu(trial));
  expect(trials).toBeLessThanOrEqual(4);
  for (const each of [scene, await builtIn('splash'), withSettings(scene, { gravity: [0, -40, 0] })]) {
    const count = particlesFor(each);
    expect(loadOf(gpu, at(count, each))).toBeLessThan(0.55);
    expect(loadOf(gpu, at(2 * count, each))).toBeGreaterThan(0.5);
  }
});

test('the count and the pixels have their bounds', async () => {
  const [slow, quick] = await Promise.all([1e4, 0].map((ns) => measureCapability(scene, async (s) => gpuOf(ns)(s))));
  expect([slow, SOFTWARE, quick].map(({ particlesFor }) => particlesFor(scene))).toEqual([3000, 3000, COUNTS.at(-1)]);
  for (const weak of [slow, SOFTWARE]) expect(pixelRatioFor(weak, 1920 * 1080, 1)).toBeLessThan(0.6);
  expect(pixelRatioFor(quick, 1920 * 1080, 2)).toBe(2);
  expect(pixelRatioFor(quick, 0, 1)).toBe(1);
});

test('a trial on the device gives a time, and leaves nothing behind', async () => {
  const living = watchAllocations();
  const ms = await timeStepOn(device, at(300));
  expect(ms > 0 && Number.isFinite(ms)).toBe(true);
  expect(living()).toEqual([]);
});
