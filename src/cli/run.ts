import type { ParticleData } from '../gpu/particles';
import { FRAME_FORMATS, type FrameFormat } from '../io/frames';
import { Runner } from '../measure/runner';
import { BUILT_IN_SCENES } from '../scene/built-in';
import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { SETTINGS } from '../scene/settings';
import type { Simulation } from '../simulation/simulation';
import { type Command, choiceOption, numberOption, parseOptions } from './command';
import { FrameFolder } from './frame-folder';
import { openGpu } from './gpu';
import { startProgress } from './progress';
import { loadScene } from './scene-argument';

/** They pay for compiling and first use, and are left out of `stepMs`. */
const WARM_UP_STEPS = 2;

/** Mean compression from which a result is no longer a liquid's. */
const CRUSHED = 0.05;

const OPTIONS = {
  until: { type: 'string' },
  every: { type: 'string' },
  out: { type: 'string' },
  format: { type: 'string', default: 'csv' },
  set: { type: 'string', multiple: true },
  force: { type: 'boolean', default: false },
  json: { type: 'boolean', default: false },
} as const;

const help = `spillway run SCENE --until SECONDS [options]

SCENE is a file or one of: ${BUILT_IN_SCENES.join(', ')}.

  --until SECONDS    simulated time at which to stop
  --out DIR          write frame_0000.csv and so on there
  --every SECONDS    time between frames; without it, the first and the last
  --format FORMAT    csv (the default), vtk or ply
  --force            replace the frames that DIR already holds
  --set KEY=VALUE    change a setting; may be repeated
  --json             print a summary as JSON

Settings:
${SETTINGS.map(({ key, unit, choices }) => `  ${key.padEnd(26)}${choices?.join(', ') ?? unit ?? ''}`.trimEnd()).join('\n')}`;

function frameTimes(until: number, every?: number): number[] {
  if (every === undefined) return until > 0 ? [0, until] : [0];
  // 0.3 / 0.1 falls just short of 3.
  const count = Math.floor(until / every + 1e-9) + 1;
  if (count > LIMITS.frames) throw new InputError(`--every: gives ${count} frames; the limit is ${LIMITS.frames}`);
  return Array.from({ length: count }, (_, frame) => frame * every);
}

/** Runs to each time in turn. It gives the mean wall time of a step, to GPU completion, without what `atTime` takes. */
async function timedRun(runner: Runner, until: number, times: number[], atTime: () => Promise<void>): Promise<number> {
  const { simulation } = runner;
  const progress = startProgress(simulation.scene.name);
  const finished = (): Promise<unknown> => simulation.device.queue.onSubmittedWorkDone();
  let timedFrom = 0;
  let elapsed = 0;

  for (const [index, time] of [...times, until].entries()) {
    let started = performance.now();
    await runner.advanceTo(time, async () => {
      progress.update(simulation.time / until, `${simulation.time.toFixed(3)} s`);
      if (simulation.steps !== WARM_UP_STEPS || simulation.time + simulation.timeStep / 2 >= until) return;
      await finished();
      [timedFrom, elapsed, started] = [WARM_UP_STEPS, 0, performance.now()];
    });
    await finished();
    elapsed += performance.now() - started;
    if (index < times.length) await atTime();
  }
  progress.finish();
  return simulation.steps > 0 ? elapsed / (simulation.steps - timedFrom) : 0;
}

function* warningsAbout({ status, capacity }: Simulation, { density, count }: ParticleData): Generator<string> {
  if (status.turnedAway > 0) yield `the emitters were held back at the capacity of ${capacity} particles`;
  const compression = density.reduce((sum, value) => sum + Math.max(value - 1, 0), 0) / count;
  if (compression > CRUSHED)
    yield `the fluid ends ${Math.round(100 * compression)}% compressed; shorten or unset solver.timeStep`;
}

export const run: Command = {
  summary: 'simulate a scene, and write its frames',
  help,
  async run(args) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    if (positionals.length !== 1)
      throw new InputError(`run needs one scene, a file or a built-in name, not ${positionals.length}`);
    const scene = await loadScene(positionals[0], values.set);
    if (values.until === undefined) throw new InputError('--until: is required; give the simulated seconds to run for');
    const until = numberOption('until', values.until);
    const every = values.every === undefined ? undefined : numberOption('every', values.every, { positive: true });
    const format = choiceOption('format', values.format, Object.keys(FRAME_FORMATS) as FrameFormat[]);
    const times = values.out === undefined ? [] : frameTimes(until, every);
    const folder = values.out === undefined ? undefined : new FrameFolder(values.out, format, values.force);

    const { device, adapter } = await openGpu();
    const runner = await Runner.create(device, scene);
    const stepMs = await timedRun(runner, until, times, async () => folder?.write(await runner.save()));
    // The last steps may have blown up unseen.
    const last = (await runner.save()).particles;
    for (const warning of warningsAbout(runner.simulation, last)) console.error(`spillway: ${warning}`);

    const particles = last.count;
    const { steps, time, strategy: neighbours, scales } = runner.simulation;
    const summary = {
      particles,
      steps,
      time,
      adapter: adapter.description,
      stepMs,
      frames: times.length,
      spacing: scales.spacing,
      neighbours,
    };
    const sentence = `${particles} particles, ${steps} steps to ${time.toFixed(3)} s, ${stepMs.toFixed(1)} ms a step on ${adapter.description}`;
    console.log(values.json ? JSON.stringify(summary) : sentence);
  },
};
