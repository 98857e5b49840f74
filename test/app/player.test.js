import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Player } from '../../src/app/running/player';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A player at 60 Hz on a pretend GPU that does one thing at a time. */
function playerOn({ stepMs }) {
  const gpu = { busyUntil: 0, frames: 0, mostFrames: 0 };
  const onSubmittedWorkDone = async () => {
    gpu.mostFrames = Math.max(gpu.mostFrames, ++gpu.frames);
    await new Promise((resolve) => setTimeout(resolve, gpu.busyUntil - performance.now()));
    gpu.frames--;
  };
  const step = (count) => {
    simulation.steps += count;
    gpu.busyUntil = Math.max(gpu.busyUntil, performance.now()) + count * stepMs;
  };
  const simulation = { timeStep: 0.004, steps: 0, step, device: { queue: { onSubmittedWorkDone } } };
  const stage = { stale: false, draw: vi.fn(() => Object.assign(stage, { stale: false })) };
  const player = new Player(stage, 0.045);
  player.play(simulation, simulation);

  const run = async (seconds) => {
    for (let frame = 0; frame < 60 * seconds; frame++) {
      player.frame(performance.now());
      await vi.advanceTimersByTimeAsync(1000 / 60);
    }
  };
  return { player, simulation, stage, gpu, run };
}

test('a quick GPU keeps real time', async () => {
  const { player, gpu, run } = playerOn({ stepMs: 1 });
  await run(3);
  expect(player.frameRate.speed).toBeCloseTo(1, 1);
  expect(player.frameRate.frameMs).toBeCloseTo(1000 / 60, 0);
  expect(player.lagging).toBe(false);
  expect(gpu.mostFrames).toBeLessThanOrEqual(2);
});

test('work never queues up on a slow GPU, and the player knows that it lags', async () => {
  const { player, simulation, gpu, run } = playerOn({ stepMs: 200 });
  await run(3);
  expect(gpu.mostFrames).toBe(1);
  expect(simulation.steps).toBeGreaterThan(10);
  expect(gpu.busyUntil - performance.now()).toBeLessThanOrEqual(200);
  expect(player.lagging).toBe(true);
});

test('paused, it draws only what has changed, steps singly, and owes nothing afterwards', async () => {
  const { player, simulation, stage, run } = playerOn({ stepMs: 1 });
  player.paused = true;
  await run(1);
  expect([simulation.steps, stage.draw.mock.calls.length]).toEqual([0, 1]);
  player.step();
  await run(1);
  expect([simulation.steps, stage.draw.mock.calls.length]).toEqual([1, 2]);
  player.paused = false;
  await run(1);
  expect(simulation.steps).toBeLessThanOrEqual(251);
});
