import { expect, test } from 'vitest';
import { spanOf, tickLabels, timeSpanOf } from '../../src/app/features/plots/axes';

test.each([
  [[4.998, 4.999, 5, 5.001], 0.001, '4.998 4.999 5.000 5.001'],
  [[0, 0.25, 0.5, 0.1 + 0.65], 0.25, '0 0.25 0.50 0.75'],
  [[1200, 1205, 1210], 5, '1200 1205 1210'],
  [[1.9625e6, 1.965e6, 1.9675e6], 2500, '1.9625M 1.9650M 1.9675M'],
  [[-5e4, 1e-12, 5e4, 1e5], 5e4, '-50k 0 50k 100k'],
  [[0, 2e-4, 4e-4], 2e-4, '0 200e-6 400e-6'],
])('ticks at %j are labelled evenly', (ticks, step, labels) => {
  expect(tickLabels(ticks, step).join(' ')).toBe(labels);
});

test('an axis with nothing on it has the size that is expected, and a flat one is not all noise', () => {
  for (const value of [0, null, 1e-7]) expect(spanOf(value, value, 0.4)).toEqual([0, 0.4]);
  expect(spanOf(5, 5.000001, 7)).toEqual([expect.closeTo(4.9975, 4), expect.closeTo(5.0025, 4)]);
  expect(spanOf(-1, 3, 7)).toEqual([-1, 3]);
  expect([[], [0], [0.5, 2], [-1, 2]].map(timeSpanOf).join(' ')).toBe('0,1 0,1 0,2 -1,2');
});
