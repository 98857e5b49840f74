import { expect, test } from 'vitest';
import { InputError } from '../../src/scene/errors';
import { parseScene } from '../../src/scene/parse';
import { withSettings } from '../../src/scene/settings';
import { Simulation } from '../../src/simulation/simulation';
import { nextStepLength } from '../../src/simulation/step-length';
import { device, failOnGpuErrors } from '../support/gpu';
import { mean, particlesOf } from '../support/particles';

failOnGpuErrors();

const scene = parseScene(
  { tank: { size: [1, 30, 1] }, spacing: 0.2, blocks: [{ min: [0, 0, 0], max: [1, 0.6, 1] }] },
  'test',
);

test('reset repeats a run bit for bit', async () => {
  const simulation = await Simulation.create(device, scene);
  const run = async () => {
    simulation.reset();
    for (let step = 0; step < 30; step++) await simulation.stepRepeatably();
    return simulation.save();
  };
  expect(await run()).toEqual(await run());
  simulation.dispose();
});

test('a change applies to the running particles, and one that needs a restart is refused', async () => {
  const simulation = await Simulation.create(device, scene);
  simulation.step(5);
  const { time } = simulation;
  await simulation.configure(withSettings(scene, { gravity: [0, 9.81, 0], 'solver.neighbours': 'grid' }));
  expect(simulation.time).toBe(time);
  simulation.step(50);
  const rise = mean((await particlesOf(simulation)).map(({ velocity }) => velocity[1]));
  expect(rise / (9.81 * (simulation.time - time))).toBeCloseTo(1, 1);

  await expect(simulation.configure(withSettings(scene, { spacing: 0.1 }))).rejects.toThrow('new simulation');
  expect(simulation.strategy).toBe('grid');
  simulation.dispose();
});

test('the derived step shortens gently when the fluid is fast, and a fixed one does not', async () => {
  const stepsOf = async (changes) => {
    const simulation = await Simulation.create(device, withSettings(scene, { 'tank.size': [1, 60, 1], ...changes }));
    const state = await simulation.save();
    state.particles.velocity.set(state.particles.velocity.map((_, k) => (k % 3 === 1 ? 40 : 0)));
    simulation.restore(state);
    const lengths = [simulation.timeStep];
    while (lengths.length < 60) {
      await simulation.stepRepeatably();
      lengths.push(simulation.timeStep);
    }
    simulation.dispose();
    return lengths;
  };
  const derived = await stepsOf({});
  expect(derived.at(-1)).toBeLessThan(0.5 * derived[0]);
  expect(Math.min(...derived.slice(1).map((length, k) => length / derived[k]))).toBeGreaterThan(0.95);
  expect(new Set(await stepsOf({ 'solver.timeStep': 0.01 }))).toEqual(new Set([0.01]));
});

test.each([0, 1e30, Number.POSITIVE_INFINITY, Number.NaN])(
  'the step stays within its bounds at a top speed of %d',
  (speed) => {
    const length = nextStepLength(0.01, 1000, speed, { timeStep: 0.01, spacing: 0.1 });
    expect(length).toBe(speed === 0 ? 0.01 : 0.002);
  },
);

test('a scene whose block lies inside an obstacle runs with no particles', async () => {
  const obstacles = [{ shape: 'box', min: [0, 0, 0], max: [1, 1, 1] }];
  const simulation = await Simulation.create(device, withSettings(scene, { obstacles }));
  simulation.step(2);
  expect(await particlesOf(simulation)).toEqual([]);
  simulation.dispose();
});

test.each([
  [{ spacing: 1e-9 }, /^spacing: .* particles; the limit/],
  [{ 'tank.size': [1000, 1000, 1000] }, /^spacing: .* grid cells; the limit/],
])('%o is refused before anything is allocated', async (changes, message) => {
  const error = await Simulation.create(undefined, withSettings(scene, changes)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
