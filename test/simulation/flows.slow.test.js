import { describe, expect, test } from 'vitest';
import { createSolver } from '../../src/library/create-solver';
import { duct, midstream, runThrough } from '../support/flows';
import { device, failOnGpuErrors } from '../support/gpu';
import { mean } from '../support/particles';
import { PLUNGE } from '../support/plunge';

failOnGpuErrors();

describe('a full duct', () => {
  test.each([
    ['without the coarse level', { coarse: false }, 0.5],
    ['under WCSPH', { method: 'wcsph' }, 0.5],
    ['under ISPH', { method: 'isph' }, 0.5],
    ['at 5 m/s', {}, 5],
  ])('flows at the speed of its emitter and at rest density %s', async (_, solver, speed) => {
    const [{ particles, warnings, turnedAway }] = await runThrough(duct(solver, speed), 0.15 / speed);
    const flowing = midstream(particles);
    expect(mean(flowing.map(({ velocity }) => velocity[0])) / speed).toBeCloseTo(1, 1.2);
    expect(mean(flowing.map(({ density }) => density))).toBeCloseTo(1, 1.4);
    expect({ warnings, turnedAway }).toEqual({ warnings: [], turnedAway: 0 });
  });
});

test.each(['pbf', 'isph'])(
  'a duct that narrows by half stays incompressible under %s, and keeps its flow',
  async (method) => {
    const obstacles = [{ shape: 'box', min: [0.35, 0.05, 0], max: [0.6, 0.1, 0.1] }];
    const [{ particles, warnings }] = await runThrough({ ...duct({ method }), obstacles }, 0.4);
    const upstream = particles.filter(({ position: [x] }) => x > 0.1 && x < 0.3);
    expect(mean(upstream.map(({ velocity }) => velocity[0]))).toBeCloseTo(0.5, 1);
    expect(mean(upstream.map(({ density }) => density))).toBeCloseTo(1, 1.4);
    expect(warnings).toEqual([]);
  },
);

test('a thick fluid that grips the walls of a full duct is pumped at the emitter’s flow, fastest in the middle', async () => {
  const { tank, fluid, ...rest } = duct();
  const thick = { ...rest, tank: { size: tank.size }, fluid: { ...fluid, viscosity: 0.01 } };
  const [{ particles, warnings }] = await runThrough(thick, 0.3);
  const flowing = midstream(particles);
  const speedOf = (some) => mean(some.map(({ velocity }) => velocity[0]));
  expect(speedOf(flowing)).toBeCloseTo(0.5, 1);
  expect(speedOf(flowing.filter(({ position: [, y, z] }) => Math.hypot(y - 0.05, z - 0.05) < 0.025))).toBeGreaterThan(
    0.7,
  );
  expect(mean(flowing.map(({ density }) => density))).toBeCloseTo(1, 1.4);
  expect(warnings).toEqual([]);
});

describe('a thin drain', () => {
  const pool = { tank: { size: [0.2, 0.3, 0.1] }, spacing: 0.025, blocks: [{ min: [0, 0, 0], max: [0.1, 0.1, 0.1] }] };
  const shelf = { shape: 'box', min: [0, 0.1, 0], max: [0.2, 0.11, 0.1] };
  const onShelf = { ...pool, obstacles: [shelf], blocks: [{ min: [0, 0.11, 0], max: [0.2, 0.21, 0.1] }] };

  test.each([
    ['the floor', { ...pool, drains: [{ min: [0, 0, 0], max: [0.2, 0.001, 0.1] }] }],
    ['a wall', { ...pool, gravity: [9.81, 0, 0], drains: [{ min: [0.199, 0, 0], max: [0.2, 0.3, 0.1] }] }],
    ['an obstacle', { ...onShelf, drains: [{ min: [0, 0.11, 0], max: [0.2, 0.111, 0.1] }] }],
  ])('on %s takes everything', async (_, scene) => {
    const [{ particles }] = await runThrough(scene, 0.5);
    expect(particles).toEqual([]);
  });

  test('under a thin shelf takes nothing from above it', async () => {
    const [{ particles }] = await runThrough({ ...onShelf, drains: [{ min: [0, 0, 0], max: [0.2, 0.1, 0.1] }] }, 0.5);
    expect(particles).toHaveLength(128);
  });
});

test('a run that was badly compressed says so after it has recovered, and once restored, until it is reset', async () => {
  const solver = await createSolver(device, PLUNGE);
  expect(solver.warnings).toEqual([]);
  solver.step(120);
  const { density } = await solver.read();
  expect(mean([...density].map((value) => Math.max(value - 1, 0)))).toBeLessThan(0.02);
  expect(solver.warnings).toEqual([expect.stringMatching(/^the fluid was \d+% compressed at its worst/)]);

  const [{ warnings }, snapshot] = [solver, await solver.save()];
  solver.reset();
  expect(solver.warnings).toEqual([]);
  await solver.restore(snapshot);
  expect(solver.warnings).toEqual(warnings);
  solver.dispose();
});
