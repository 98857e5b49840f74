import { describe, expect, test } from 'vitest';
import { Clock, LONGEST_CATCH_UP } from '../../src/library/clock';

/** Plays frames of the given real lengths, each of at most `most` steps. */
function play(frames, { timeStepAt = () => 0.004, most = 200, rate = 1 } = {}) {
  const clock = Object.assign(new Clock(), { rate });
  let time = 0;
  const steps = frames.map((elapsed) => {
    const timeStep = timeStepAt(time);
    const count = clock.advance(elapsed, timeStep, most);
    time += count * timeStep;
    return count;
  });
  return { time, steps };
}

const framesAt = (hertz, seconds) => Array(hertz * seconds).fill(1 / hertz);

describe.each([30, 60, 144, 240])('at %d Hz', (hertz) => {
  test.each([0.0013, 0.004, 0.15])('simulated time is real time to within a step of %d s', (timeStep) => {
    const { time } = play(framesAt(hertz, 10), { timeStepAt: () => timeStep });
    expect(10 - time).toBeGreaterThan(-1e-9);
    expect(10 - time).toBeLessThan(timeStep + 1e-9);
  });

  test('and with a step that varies', () => {
    const { time } = play(framesAt(hertz, 10), { timeStepAt: (now) => 0.003 + 0.002 * Math.sin(3 * now) });
    expect(Math.abs(10 - time)).toBeLessThan(0.005);
  });

  test('slow motion scales it', () => {
    expect(Math.abs(2 - play(framesAt(hertz, 10), { rate: 0.2 }).time)).toBeLessThan(0.004 + 1e-9);
  });
});

test('catch-up after a hidden tab is bounded', () => {
  const { time } = play([...framesAt(60, 1), 3600, ...framesAt(60, 1)]);
  expect(time).toBeGreaterThan(2);
  expect(time).toBeLessThan(2 + LONGEST_CATCH_UP + 0.004 + 1e-9);
});

test('one slow frame is made up for', () => {
  expect(Math.abs(2.08 - play([...framesAt(60, 1), 0.08, ...framesAt(60, 1)]).time)).toBeLessThan(0.004 + 1e-9);
});

test('no frame takes more steps than it may', () => {
  expect(play(Array(50).fill(0.045), { most: 5 }).steps).toEqual(Array(50).fill(5));
});

test('time that runs backwards takes no step', () => {
  expect(play([-5, 0.0041]).steps).toEqual([0, 1]);
});
