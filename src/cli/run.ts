import type { ParticleData } from '../gpu/particles';
import { frameRange, frameTimes } from '../io/frame-series';
import { solidFrames } from '../io/frame-solids';
import { FRAME_FIELDS, FRAME_FORMATS, type FrameField, type FrameFormat } from '../io/frames';
import type { Snapshot } from '../io/snapshot';
import { BlowUp, Runner } from '../measure/runner';
import { BUILT_IN_SCENES } from '../scene/built-in';
import { InputError, printable, rethrow } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { isMesh } from '../scene/mesh';
import { scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { SETTINGS } from '../scene/settings';
import type { Simulation, State } from '../simulation/simulation';
import { type Command, choiceOption, numberOption, parseOptions } from './command';
import { checkOutput, isSamePath } from './files';
import { FrameFolder, type FramePlan } from './frame-folder';
import { openGpu } from './gpu';
import { startProgress } from './progress';
import { ReadingsFile } from './readings-file';
import { loadStart } from './scene-argument';
import { snapshotWriter, withLastGood } from './snapshot-file';
import { timedRun } from './timed-run';

const OPTIONS = {
  until: { type: 'string' },
  every: { type: 'string' },
  out: { type: 'string' },
  format: { type: 'string', default: 'csv' },
  fields: { type: 'string', multiple: true },
  solids: { type: 'boolean', default: false },
  readings: { type: 'string' },
  walls: { type: 'boolean', default: false },
  snapshot: { type: 'string' },
  set: { type: 'string', multiple: true },
  force: { type: 'boolean', default: false },
  json: { type: 'boolean', default: false },
} as const;

const help = `spillway run SCENE --until SECONDS [options]

SCENE is a scene file, ours or SPlisHSPlasH's, a mesh alone, a snapshot to go on from, or one of:
${BUILT_IN_SCENES.join(', ')}.

  --until SECONDS    simulated time at which to stop
  --out DIR          write frame_0000.csv and so on there
  --every SECONDS    time between frames; without it, the first and the last
  --format FORMAT    csv (the default), vtk or ply
  --fields LIST      add columns to the frames: ${FRAME_FIELDS.join(', ')}
  --solids           also write the obstacles and bodies of each frame: solids_0000.vtk and so on
  --readings FILE    write a CSV row for each step: gauges, probes and named obstacles
  --walls            add the force and torque on each wall of the tank to those rows
  --snapshot FILE    save the whole state there, at the end and at each --every
  --force            replace the frames that DIR already holds, and each FILE
  --set KEY=VALUE    change a setting; may be repeated
  --json             print a summary as JSON

Settings:
${SETTINGS.map(({ key, unit, choices }) => `  ${key.padEnd(26)}${choices?.join(', ') ?? unit ?? ''}`.trimEnd()).join('\n')}`;

/** A resumed run numbers its frames as the whole run would. */
function framesOf(until: number, every?: number, state?: State): FramePlan {
  const from = state?.time ?? 0;
  if (every === undefined) return { first: 0, every: 0, times: until > from ? [from, until] : [from] };
  const { first, count } = frameRange(until, every, state);
  if (count > LIMITS.frames) throw new InputError(`--every: gives ${count} frames; the limit is ${LIMITS.frames}`);
  return { first, every, times: frameTimes({ first, count }, every) };
}

function fieldsOption(lists: string[] = []): FrameField[] {
  const names = lists.flatMap((list) => list.split(','));
  return [...new Set(names.map((name) => choiceOption('fields', name.trim(), FRAME_FIELDS)))];
}

async function startRunner(device: GPUDevice, scene: Scene, state?: State): Promise<Runner> {
  const baking = scene.obstacles.some(isMesh) ? startProgress('baking meshes') : undefined;
  const runner = await Runner.create(device, scene, {
    onProgress: baking?.update,
    leastCapacity: state?.particles.count,
  });
  baking?.finish();
  if (state) runner.restore(state);
  return runner;
}

function* warningsAbout(simulation: Simulation, { count }: ParticleData): Generator<string> {
  const { scene, status, capacity, runWarnings } = simulation;
  if (count === 0 && scene.blocks.length + scene.emitters.length > 0) yield 'the tank ends with no particles';
  if (status.turnedAway > 0) yield `the emitters were held back at the capacity of ${capacity} particles`;
  yield* runWarnings;
}

export const run: Command = {
  summary: 'simulate a scene, and write its frames',
  help,
  async run(args) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    if (positionals.length !== 1)
      throw new InputError(`run needs one scene, a file or a built-in name, not ${positionals.length}`);
    const [source] = positionals;
    const { scene, snapshot: resumed } = await loadStart(source, values.set);
    const state = resumed?.state;
    if (values.until === undefined) throw new InputError('--until: is required; give the simulated seconds to run for');
    const until = numberOption('until', values.until);
    if (state && until < state.time - state.timeStep)
      throw new InputError(`--until: must not be before the ${state.time.toFixed(3)} s at which ${source} was saved`);
    const every = values.every === undefined ? undefined : numberOption('every', values.every, { positive: true });
    const format = choiceOption('format', values.format, Object.keys(FRAME_FORMATS) as FrameFormat[]);
    const fields = fieldsOption(values.fields);
    const { out, snapshot, readings, walls, force } = values;
    if (fields.length > 0 && out === undefined) throw new InputError('--fields: needs --out, a folder for the frames');
    if (values.solids && out === undefined) throw new InputError('--solids: needs --out, a folder for the frames');
    if (walls && readings === undefined) throw new InputError('--walls: needs --readings, a file for the rows');
    if (readings && snapshot && isSamePath(readings, snapshot))
      throw new InputError(`${readings}: is also the --snapshot; give --readings another name`);
    const table = readings === undefined ? undefined : new ReadingsFile(readings, scene, walls);
    const plan = framesOf(until, (out ?? snapshot) === undefined ? undefined : every, state);
    const save = snapshot === undefined ? undefined : snapshotWriter(snapshot, force, source, state !== undefined);
    const solids = values.solids && scene.obstacles.length > 0 ? solidFrames(scene, format) : undefined;
    const folder =
      out === undefined
        ? undefined
        : new FrameFolder(out, format, force, plan, scalesOf(scene).timeStep, fields, solids);
    if (readings !== undefined) checkOutput('readings', readings, force, source, state && 'go on in it');
    const snapshotOf = (now: State): Snapshot => ({
      scene,
      state: now,
      lastFrame: folder?.lastFrameOf(now) ?? (resumed ? resumed.lastFrame : null),
    });
    const warn = (warning: string): void => console.error(`spillway: ${printable(`${source}: ${warning}`)}`);

    const { device, adapter } = await openGpu();
    if (resumed) await folder?.checkKept(resumed, source, device);
    const runner = await startRunner(device, scene, state).catch((error) => rethrow(source, error));
    await table?.follow(runner, source);
    runner.simulation.warnings.forEach(warn);
    if (values.solids && !solids) warn('has no obstacles, so --solids writes nothing');
    const simulate = async (): Promise<[stepMs: number, last: State]> => {
      const stepMs = await timedRun(runner, until, folder || save ? plan.times : [], async () => {
        const now = await (save ? runner.saveWhole() : runner.save());
        folder?.write(now, scene, runner.simulation.solids.transforms);
        if (every !== undefined) save?.(snapshotOf(now));
      });
      return [stepMs, await runner.saveWhole()];
    };
    const [stepMs, ended] = await simulate().catch((error) => {
      if (!(error instanceof BlowUp)) throw error;
      table?.dropAfter(error.lastGood.time);
      throw withLastGood(error.message, snapshotOf(error.lastGood), out);
    });
    save?.(snapshotOf(ended));
    const last = ended.particles;
    for (const warning of warningsAbout(runner.simulation, last)) warn(warning);

    const particles = last.count;
    const { steps, time, strategy: neighbours, scales } = runner.simulation;
    const summary = {
      particles,
      steps,
      time,
      adapter: adapter.description,
      stepMs,
      frames: folder ? plan.times.length : 0,
      spacing: scales.spacing,
      neighbours,
    };
    const sentence = `${particles} particles, ${steps} steps to ${time.toFixed(3)} s, ${stepMs.toFixed(1)} ms a step on ${adapter.description}`;
    console.log(values.json ? JSON.stringify(summary) : sentence);
  },
};
