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
