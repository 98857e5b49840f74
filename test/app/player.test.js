import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Player } from '../../src/app/running/player';
import { gpuMsFor } from '../../src/gpu/waiting';
import { Pacer } from '../../src/library/pacer';
import { modelQueue, REPORTING } from '../support/model-queue';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const TIME_STEP = 0.004;

/** Calls `frame` at a display's rate. The function that it gives runs for some seconds, and says how they went. */
function displayOf({ hertz = 60, queue, counts }, frame) {
  return async (seconds) => {
    const before = { ...counts };
    let backlog = 0;
    for (let k = 0; k < hertz * seconds; k++) {
      frame(performance.now());
      backlog = Math.max(backlog, queue.backlog);
      await vi.advanceTimersByTimeAsync(1000 / hertz);
    }
    const [steps, frames] = ['steps', 'frames'].map((key) => counts[key] - before[key]);
    return { steps, frames, backlog, speed: (steps * TIME_STEP) / seconds, rate: frames / seconds };
  };
}

/** The real player on a model GPU. `costs` may be changed as it runs. */
function playerOn(costs, reporting = {}, hertz = 60) {
  const queue = modelQueue(reporting);
  const counts = { steps: 0, frames: 0 };
  const step = (count) => {
    counts.steps += count;
    queue.work(count * costs.stepMs);
  };
  const draw = () => {
    stage.stale = false;
    counts.frames++;
    queue.work(costs.drawMs ?? 0);
  };
  const [simulation, stage] = [
    { timeStep: TIME_STEP, step },
    { stale: false, draw },
  ];
  const player = new Player(stage, queue);
  player.play(simulation, simulation);
  return { player, queue, stage, run: displayOf({ hertz, queue, counts }, (now) => player.frame(now)) };
}

describe.each(Object.entries(REPORTING))('with work reported %s', (_, reporting) => {
  const costs = [0.3, 1, 2, 3].flatMap((stepMs) => [3, 8, 15, 30].map((drawMs) => ({ stepMs, drawMs })));

  test.each(costs)('steps of $stepMs ms and drawing of $drawMs ms get all that the GPU has', async (cost) => {
    const { player, run } = playerOn(cost, reporting);
    await run(1);
    const { speed, rate, backlog } = await run(2);
    // The steps of real time take this share of the GPU, and the rest can draw so many frames.
    const load = cost.stepMs / (1000 * TIME_STEP);
    const possible = Math.min((1000 * (1 - load)) / cost.drawMs, 60);
    if ((1000 * load) / possible <= 40) {
      expect(speed).toBeCloseTo(1, 1);
      expect(player.lagging).toBe(false);
      if (possible === 60) expect(rate).toBe(60);
      else expect(rate).toBeGreaterThan(0.93 * possible);
    } else {
      // Frames are not lengthened without end, but the steps get about their 45 ms of each.
      expect(speed * load).toBeGreaterThan(38 / (38 + cost.drawMs));
      expect(rate).toBeGreaterThan(1000 / (52 + cost.drawMs));
    }
    expect(backlog).toBeLessThan(Math.max(4000 / rate, 80));
  });

  test('a 144 Hz display gets every frame', async () => {
    const { run } = playerOn({ stepMs: 1, drawMs: 4 }, reporting, 144);
    await run(1);
    const { speed, rate } = await run(1);
    expect([Math.round(50 * speed), rate]).toEqual([50, 144]);
  });

  test('the same pacer keeps real time in a loop that draws for itself', async () => {
    const queue = modelQueue(reporting);
    const pacer = new Pacer(queue);
    const counts = { steps: 0, frames: 0 };
    const run = displayOf({ queue, counts }, () => {
      pacer.pass(1 / 60);
      const steps = pacer.busy ? 0 : pacer.takeSteps(TIME_STEP);
      if (steps > 0) pacer.submit(steps, () => queue.work(steps * 1.5));
      counts.steps += steps;
      counts.frames += Number(steps > 0);
      queue.work(9);
    });
    await run(2);
    const { speed, rate } = await run(2);
    expect([Math.round(50 * speed), rate]).toEqual([50, 60]);
  });

  test('work never queues up on a slow GPU, and the player knows that it lags', async () => {
    const { player, run } = playerOn({ stepMs: 200 }, reporting);
    const { steps, frames, backlog } = await run(3);
    expect(steps).toBeGreaterThan(10);
    expect(steps).toBeLessThanOrEqual(frames);
    expect(backlog).toBeLessThanOrEqual(200.001);
    expect(player.lagging).toBe(true);
  });

  test('it follows a step that becomes dear, and then cheap again', async () => {
    const costs = { stepMs: 0.5, drawMs: 5 };
    const { run } = playerOn(costs, reporting);
    await run(1);
    costs.stepMs = 20;
    await run(2);
    expect((await run(1)).rate).toBeGreaterThan(18);
    costs.stepMs = 0.5;
    await run(1.5);
    const { speed, rate } = await run(1);
    expect([Math.round(50 * speed), rate]).toEqual([50, 60]);
  });

  test('a wait ends soon after the work, and then submits no more', async () => {
    const queue = modelQueue(reporting);
    queue.work(130);
    const timed = gpuMsFor(queue, () => queue.work(40));
    await vi.advanceTimersByTimeAsync(130 + 40 + 16);
    expect(Math.abs((await Promise.race([timed, Number.NaN])) - 40)).toBeLessThanOrEqual(15);
    queue.submit.mockClear();
    await vi.advanceTimersByTimeAsync(200);
    expect(queue.submit).not.toHaveBeenCalled();
  });
});

test('paused, it draws only what has changed, steps singly, and owes nothing afterwards', async () => {
  const { player, run } = playerOn({ stepMs: 1 });
  player.paused = true;
  expect(await run(1)).toMatchObject({ steps: 0, frames: 1 });
  player.step();
  expect(await run(1)).toMatchObject({ steps: 1, frames: 1 });
  player.paused = false;
  expect((await run(1)).steps).toBeLessThanOrEqual(250);
});
