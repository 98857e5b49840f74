import { expect, test } from 'vitest';
import { measuredTension, measuredViscosity } from '../../src/measure/validation/properties';
import { restingTank } from '../../src/measure/validation/rest';
import { device, failOnGpuErrors } from '../support/gpu';

failOnGpuErrors();

const bench = { device, changes: {}, onProgress() {} };

test('a narrow tank comes to rest at the level of its volume', async () => {
  const { levelError, speed } = await restingTank(bench, 5);
  expect(Math.abs(levelError)).toBeLessThan(0.02);
  expect(speed).toBeLessThan(0.01);
});

test.each([
  { across: 12, step: 1, iterations: 4 },
  { across: 12, step: 0.5, iterations: 4 },
  { across: 12, step: 1, iterations: 8 },
  { across: 18, step: 0.5, iterations: 4 },
])('a vortex decays at the viscosity that was set, with %o', async (numerics) => {
  expect(Math.abs((await measuredViscosity(bench, numerics)) - 1)).toBeLessThan(0.15);
});

test("a drop oscillates at Rayleigh's period", async () => {
  expect(Math.abs((await measuredTension(bench, { across: 10, step: 1, iterations: 3 })) - 1)).toBeLessThan(0.25);
});
