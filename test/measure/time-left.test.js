import { expect, test } from 'vitest';
import { TimeLeft, timeLeftText } from '../../src/measure/time-left';

test('a slow start is forgotten', () => {
  const timeLeft = new TimeLeft();
  // Nothing for 10 s, and then 1% a second.
  const estimates = Array.from({ length: 31 }, (_, at) => timeLeft.update(at, Math.max(at - 10, 0) / 100));
  expect(estimates[10]).toBeUndefined();
  expect(estimates[30]).toBeCloseTo(80);
});

test.each([
  [undefined, 'estimating the time left'],
  [0, 'about 1 s left'],
  [43, 'about 45 s left'],
  [200, 'about 3 min left'],
])('%s seconds are "%s"', (seconds, text) => expect(timeLeftText(seconds)).toBe(text));
