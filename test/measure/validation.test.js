import { expect, test } from 'vitest';
import { meetsTarget } from '../../src/measure/validation/case';
import {
  integralBetween,
  meanRelativeError,
  movingMean,
  slope,
  valueAt,
  zeroCrossings,
} from '../../src/measure/validation/curves';
import { measuredTension, measuredViscosity } from '../../src/measure/validation/properties';
import { restingTank } from '../../src/measure/validation/rest';
import { device, failOnGpuErrors } from '../support/gpu';

failOnGpuErrors();

const bench = { device, changes: {}, onProgress() {} };

test('curves are interpolated, fitted and compared', () => {
  const line = [0, 1, 2, 3].map((x) => [x, 3 - 2 * x]);
  expect([valueAt(line, -1), valueAt(line, 0.25), valueAt(line, 9)]).toEqual([3, 2.5, -3]);
  expect(slope(line)).toBe(-2);
  expect(zeroCrossings(line)).toEqual([1.5]);
  expect([integralBetween(line, 0.5, 2), integralBetween(line, -1, 0)]).toEqual([0.75, 3]);
  const spike = [0, 1, 2, 5].map((x) => [x, x === 1 ? 4 : 0]);
  expect(movingMean(spike, 2).map(([, y]) => y)).toEqual([1, 2, 1, 0]);
  expect(meanRelativeError(line, [[0.5, 4]])).toBe(0.5);
});

test('a figure that could not be measured misses its target', () => {
  const verdicts = [-1, -3, Number.NaN].map((value) => meetsTarget({ value, target: { within: 2 } }));
  expect(verdicts).toEqual([true, false, false]);
  expect(meetsTarget({ value: Number.NaN, target: { atLeast: 0 } })).toBe(false);
});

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
