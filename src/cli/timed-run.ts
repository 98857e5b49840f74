import { workDone } from '../gpu/waiting';
import type { Runner } from '../measure/runner';
import { startProgress } from './progress';

/** They pay for compiling and first use, and are left out of `stepMs`. */
const WARM_UP_STEPS = 2;

/** Runs to each time in turn. It gives the mean wall time of a step, to GPU completion, without what `atTime` takes. */
export async function timedRun(
  runner: Runner,
  until: number,
  times: number[],
  atTime: () => Promise<void>,
): Promise<number> {
  const { simulation } = runner;
  const progress = startProgress(simulation.scene.name);
  const finished = (): Promise<unknown> => workDone(simulation.device.queue);
  const start = simulation.moment;
  let timedFrom = start.steps;
  let elapsed = 0;

  for (const [index, time] of [...times, until].entries()) {
    let started = performance.now();
    await runner.advanceTo(time, async () => {
      progress.update((simulation.time - start.time) / (until - start.time), `${simulation.time.toFixed(3)} s`);
      if (simulation.steps !== start.steps + WARM_UP_STEPS || simulation.time + simulation.timeStep / 2 >= until)
        return;
      await finished();
      [timedFrom, elapsed, started] = [simulation.steps, 0, performance.now()];
    });
    await finished();
    elapsed += performance.now() - started;
    if (index < times.length) await atTime();
  }
  progress.finish();
  return simulation.steps > timedFrom ? elapsed / (simulation.steps - timedFrom) : 0;
}
