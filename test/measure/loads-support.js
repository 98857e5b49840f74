import { expect, onTestFinished } from 'vitest';
import { fluidIn } from '../../src/gpu/particles';
import { Runner } from '../../src/measure/runner';
import { restDensitiesOf } from '../../src/scene/fluids';
import { device } from '../support/gpu';

export const GRAVITY = [0, -9.81, 0];

/** A column that falls on a box and a ball. Confinement, which is no force between particles, is off. */
export const COLLAPSE = {
  tank: { size: [1.2, 1, 0.5], friction: 0 },
  spacing: 0.0625,
  fluid: { vorticity: 0, surfaceTension: 0 },
  blocks: [{ min: [0, 0, 0], max: [0.5, 0.625, 0.5] }],
  obstacles: [
    { shape: 'box', min: [0.6, 0, 0], max: [0.8, 0.2, 0.2] },
    { shape: 'sphere', center: [0.7, 0.1, 0.4], radius: 0.12 },
  ],
};

export async function startRunner(scene, options) {
  const runner = await Runner.create(device, scene, options);
  onTestFinished(() => runner.dispose());
  return runner;
}

/** The readings of each step until then. */
export async function readUntil(runner, time) {
  const rows = [];
  await runner.simulation.measureLoads();
  await runner.readEachStep((readings) => rows.push(readings));
  await runner.advanceTo(time);
  return rows;
}

export const plus = (a, b) => a.map((part, axis) => part + b[axis]);
export const times = (a, factor) => a.map((part) => part * factor);
export const cross = (a, b) => [0, 1, 2].map((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
export const everyLoad = ({ obstacles, walls }) => [...obstacles, ...Object.values(walls)];

/** The time integral of a vector of the readings. */
export const integral = (rows, vectorOf) =>
  rows.map((row, k) => times(vectorOf(row), row.time - (rows[k - 1]?.time ?? 0))).reduce(plus);

/** The mean of a vector of the readings over the last second of `seconds`. */
export async function settled(scene, seconds = 2) {
  const runner = await startRunner(scene);
  await runner.advanceTo(seconds - 1);
  const rows = await readUntil(runner, seconds);
  return (vectorOf) => times(rows.map(vectorOf).reduce(plus), 1 / rows.length);
}

export function expectNear(vector, expected, within) {
  const error = Math.hypot(...plus(vector, times(expected, -1)));
  expect(error, `[${vector}] against [${expected}]`).toBeLessThan(within);
}

/** From rest, the fluid's momentum is what gravity gave it less what the solids took, to within `part` of the former. */
export async function expectMomentumToBalance(runner, rows, part) {
  const { particles, time } = await runner.save();
  const { scene, scales } = runner.simulation;
  const masses = Array.from(particles.marks, (marks) => restDensitiesOf(scene)[fluidIn(marks)] * scales.spacing ** 3);
  const momenta = masses.map((mass, i) => times([...particles.velocity.subarray(3 * i, 3 * i + 3)], mass));
  const taken = integral(rows, ({ loads }) =>
    everyLoad(loads)
      .map(({ force }) => force)
      .reduce(plus),
  );
  const given = times(GRAVITY, masses.reduce((sum, mass) => sum + mass) * time);
  const missing = [momenta.reduce(plus), taken, times(given, -1)].reduce(plus);
  expect(Math.hypot(...missing) / Math.hypot(...given)).toBeLessThan(part);
}
