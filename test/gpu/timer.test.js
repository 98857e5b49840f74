import { describe, expect, test } from 'vitest';
import { findAdapter } from '../../src/cli/adapter';
import { requestDevice } from '../../src/gpu/device';
import { SOLVER_STAGES } from '../../src/gpu/stages';
import { gpuMsOf, Timer } from '../../src/gpu/timer';
import { closeGaps, tallyStamps } from '../../src/gpu/timer-stamps';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { seededRandom } from '../support/random';
import { builtIn } from '../support/scenes';

failOnGpuErrors();

const ms = (value) => BigInt(value * 1e6);
const tally = (stamps, since = 0) => tallyStamps(['a', 'b', 'a'], stamps.map(ms), ms(since));

describe('timestamps', () => {
  test.each([
    ['in order, with gaps', [1, 2, 4, 7, 7, 9], { a: 3, b: 3 }],
    ['absent at the end', [1, 2, 4], { a: 1, b: 0 }],
    ['zero at a beginning or an end', [0, 5, 5, 6, 6, 0], { a: 0, b: 1 }],
    ['coarse', [1, 1, 1, 2, 2, 2], { a: 0, b: 1 }],
    ['reversed', [5, 1, 6, 8, 9, 8], { a: 0, b: 2 }],
    ['overlapping', [1, 5, 3, 8, 7, 9], { a: 5, b: 3 }],
    ['one inside another', [1, 9, 2, 3, 4, 5], { a: 8, b: 0 }],
    ['out of order', [6, 8, 1, 3, 3, 4], { a: 3, b: 2 }],
  ])('%s', (_, stamps, stages) => expect(tally(stamps).stages).toEqual(stages));

  test.each([[[]], [[0, 0, 0, 0, 0, 0]], [[7, 7, 7, 7, 7, 7]], [[6, 5, 4, 3, 2, 1]]])('%j say nothing', (stamps) => {
    expect(tally(stamps, 3)).toEqual({ until: ms(3) });
  });

  test('time is not shared with the frame before, unless the clock went back', () => {
    expect(tally([1, 2, 2, 6, 6, 7], 4)).toEqual({ stages: { a: 1, b: 2 }, until: ms(7) });
    expect(tally([1, 2, 2, 6, 6, 7], 99)).toEqual({ stages: { a: 2, b: 4 }, until: ms(7) });
  });

  test('a pass that follows on from another counts from its end, if that has a stamp', () => {
    const closed = (...stamps) => [...closeGaps(BigUint64Array.from(stamps, BigInt), [1, 3])].map(Number);
    expect(closed(1, 2, 7, 7, 9, 10, 12, 13)).toEqual([1, 2, 2, 7, 9, 10, 10, 13]);
    expect(closed(0, 0, 7, 8, 9, 14, 12, 15)).toEqual([0, 0, 7, 8, 9, 14, 12, 15]);
    expect(closed()).toEqual([]);
  });

  test('nanoseconds survive beyond 2^53', () => {
    expect(tallyStamps(['a'], [2n ** 62n + 1n, 2n ** 62n + 501n]).stages).toEqual({ a: 0.0005 });
  });

  test('random stamps add up to the time that they cover (seed 4)', () => {
    const random = seededRandom(4);
    for (let trial = 0; trial < 300; trial++) {
      const stamps = Array.from({ length: 6 }, () => Math.floor(12 * random()));
      const covers = (t) => [0, 2, 4].some((k) => stamps[k] > 0 && stamps[k] <= t && t < stamps[k + 1]);
      expect(gpuMsOf(tally(stamps))).toBe([...Array(12).keys()].filter(covers).length);
    }
  });
});

async function timedSteps(on) {
  const simulation = await Simulation.create(on, await builtIn('dam-break', { particles: 300 }));
  const timer = new Timer(on);
  const timing = await timer.time(() => simulation.step(2, timer.stagesIn));
  timer.dispose();
  simulation.dispose();
  return timing;
}

test('a device without timestamps gives wall time alone', async () => {
  expect(await timedSteps(device)).toEqual({ wallMs: expect.any(Number) });
});

test('a device with timestamps gives every stage', async () => {
  const stamping = await requestDevice(await findAdapter());
  stamping.pushErrorScope('validation');
  const { stages } = await timedSteps(stamping);
  expect(await stamping.popErrorScope()).toBeNull();
  stamping.destroy();
  expect(Object.keys(stages).sort()).toEqual(SOLVER_STAGES.toSorted());
});
