import { expect, test } from 'vitest';
import { pairedRatio, quantile, studentBound, unpairedRatio } from '../../src/measure/estimates';
import { seededRandom } from '../support/random';

test('quantiles interpolate between ranks', () => {
  const values = [50, 15, 40, 20, 100];
  expect([0, 0.5, 1].map((fraction) => quantile(values, fraction))).toEqual([15, 40, 100]);
  expect(quantile(values, 0.95)).toBeCloseTo(90, 10);
  expect(quantile([1, 2, 3, 4], 0.5)).toBe(2.5);
  expect(quantile([7], 0.99)).toBe(7);
  expect(quantile([], 0.5)).toBeNaN();
});

test.each([
  [1, 12.706],
  [2, 4.303],
  [3, 3.182],
  [4, 2.776],
  [9, 2.262],
  [30, 2.042],
  [99, 1.984],
])('Student’s bound for %i degrees of freedom is %f', (freedom, bound) => {
  expect(studentBound(freedom)).toBeCloseTo(bound, 3);
});

test('a paired ratio ignores a drift that both sides share', () => {
  // The ratios are 1, 2 and 4: in octaves, a mean of 1 with a standard error of 1/√3.
  const { value, interval } = pairedRatio([1, 20, 400], [1, 10, 100]);
  expect(value).toBeCloseTo(2, 10);
  expect(Math.log2(interval[0])).toBeCloseTo(1 - 4.303 / Math.sqrt(3), 3);
  expect(Math.log2(interval[1])).toBeCloseTo(1 + 4.303 / Math.sqrt(3), 3);
});

test('an unpaired ratio follows Welch', () => {
  const { value, interval } = unpairedRatio([4, 8, 16], [1, 2, 4]);
  expect(value).toBeCloseTo(4, 10);
  expect(Math.log2(interval[1])).toBeCloseTo(2 + 2.776 * Math.sqrt(2 / 3), 3);
});

test('one repeat gives no interval', () => {
  expect(pairedRatio([3], [3])).toEqual({ value: 1 });
  expect(unpairedRatio([3], [3, 3])).toEqual({ value: 1 });
});

test('the interval holds the true ratio 19 times in 20 (seed 9)', () => {
  const random = seededRandom(9);
  const noisy = (time) => Array.from({ length: 5 }, () => time * Math.exp(random() + random() + random()));
  const intervals = Array.from({ length: 2000 }, () => pairedRatio(noisy(3), noisy(2)).interval);
  const held = intervals.filter(([low, high]) => low < 1.5 && 1.5 < high).length / intervals.length;
  expect(Math.abs(held - 0.95)).toBeLessThan(0.015);
});
