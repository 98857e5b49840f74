import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { builderReport } from '../io/lab/builders-table';
import { comparisonReport } from '../io/lab/comparison-table';
import { formatLabFile, parseLabFile } from '../io/lab/files';
import { type Report, reportMarkdown } from '../io/lab/report';
import { BUILDERS_TITLE, compareBuilders, DEFAULT_TRIANGLES } from '../measure/builders/compare';
import { type ComparisonProgress, compare, DEFAULT_PLAN, scenesOf } from '../measure/comparison';
import { EXPERIMENTS, type Experiment, ownExperiment, type Variant } from '../measure/experiments';
import { type Comparison, type Plan, planSchema, type Result, trianglesSchema } from '../measure/results';
import { summarise } from '../measure/summary';
import { createSplatDepth } from '../render/splat-depth';
import { InputError } from '../scene/errors';
import { checked } from '../scene/parse';
import type { Scene } from '../scene/schema';
import { type Command, choiceOption, numberOption, parseOptions } from './command';
import { makeFolder, readText, writeWhole } from './files';
import { type Gpu, openGpu } from './gpu';
import { type Progress, startProgress } from './progress';
import { loadScene } from './scene-argument';

const OPTIONS = {
  experiment: { type: 'string' },
  variant: { type: 'string', multiple: true },
  set: { type: 'string', multiple: true },
  frames: { type: 'string' },
  'warm-up': { type: 'string' },
  repeats: { type: 'string' },
  triangles: { type: 'string' },
  start: { type: 'string' },
  counters: { type: 'boolean' },
  drawing: { type: 'boolean' },
  against: { type: 'string' },
  out: { type: 'string' },
  csv: { type: 'boolean', default: false },
  json: { type: 'boolean', default: false },
} as const;

type Values = ReturnType<typeof parseOptions<typeof OPTIONS>>['values'];

const BUILDERS = 'builders';
const STEP_OPTIONS = ['frames', 'warm-up', 'start', 'counters', 'drawing', 'against'] as const;
const PLAN_OPTIONS = { frames: 'frames', warmUp: 'warm-up', repeats: 'repeats', startAt: 'start' } as const;
const EXPERIMENT_NAMES = Object.keys(EXPERIMENTS) as (keyof typeof EXPERIMENTS)[];

const help = `spillway bench [SCENE] [options]

SCENE is a file or a built-in name; dam-break by default.

  --experiment NAME  what to compare; adaptation by default
  --variant CHANGES  a variant of your own instead, as "key=value key=value"; repeat it for each
  --set KEY=VALUE    change a setting for every variant; may be repeated
  --start SECONDS    simulated time at which variants start (${DEFAULT_PLAN.startAt})
  --frames N         timed frames in a repeat (${DEFAULT_PLAN.frames})
  --warm-up N        untimed frames before them (${DEFAULT_PLAN.warmUp})
  --repeats N        turns that each variant takes (${DEFAULT_PLAN.repeats})
  --triangles N      for builders: generate meshes of this size, as for a scene with none (${DEFAULT_TRIANGLES})
  --counters         also count pair tests, idle lanes, atomics, barriers, dispatches and bytes, untimed
  --drawing          include drawing the splats' depth in the times
  --against FILE     add the speed-up since an earlier --out to the table
  --out FILE         write the comparison as JSON, which the page's lab can load
  --csv              print the table as CSV instead of Markdown
  --json             print the JSON, and the table on standard error

Experiments:
${EXPERIMENT_NAMES.map((name) => `  ${name.padEnd(19)}${EXPERIMENTS[name].title}`).join('\n')}
  ${BUILDERS.padEnd(19)}${BUILDERS_TITLE}`;

function planFrom(values: Values): Plan {
  const plan = { ...DEFAULT_PLAN };
  for (const key of Object.keys(plan) as (keyof Plan)[]) {
    const option = PLAN_OPTIONS[key];
    const text = values[option];
    if (text !== undefined) plan[key] = checked(planSchema.shape[key], numberOption(option, text), `--${option}`);
  }
  return plan;
}

function readEarlier(path: string, variants: Variant[]): Comparison {
  const file = parseLabFile(readText(path), path);
  if (file.format === 'spillway-recording') throw new InputError(`${path}: is a recording, not a comparison`);
  if (file.format === 'spillway-builders') throw new InputError(`${path}: compares builders, not steps`);
  if (file.variants.some((earlier) => variants.some(({ label }) => label === earlier.label))) return file;
  throw new InputError(`${path}: shares no variant with this comparison; ask for the same experiment`);
}

/** Finds a bad path before the long run, not after it. */
function prepareOutput(path: string): void {
  makeFolder(dirname(path));
  if (statSync(path || '.', { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`--out: "${path}" is a folder, not a file`);
  }
}

/** It is made once its options have been checked, so that bad ones are refused before a GPU is asked for. */
type Job = (gpu: Gpu, onProgress: (progress: ComparisonProgress) => void) => Promise<[Result, Report]>;

function stepsJob(scene: Scene, experiment: Experiment, values: Values): Job {
  if (values.triangles !== undefined) throw new InputError(`--triangles: needs --experiment ${BUILDERS}`);
  const variants = experiment.variantsOf(scene);
  scenesOf(scene, variants);
  const plan = planFrom(values);
  const earlier = values.against === undefined ? undefined : readEarlier(values.against, variants);
  const { counters, drawing } = values;
  return async (gpu, onProgress) => {
    const result = await compare({
      ...gpu,
      scene,
      experiment,
      plan,
      screenFor: createSplatDepth,
      counters,
      onProgress,
    });
    return [result, comparisonReport(summarise(result, { drawing, earlier }))];
  };
}

function buildersJob(scene: Scene, values: Values): Job {
  const stray = STEP_OPTIONS.find((option) => values[option] !== undefined);
  if (stray) throw new InputError(`--${stray}: cannot go with --experiment ${BUILDERS}`);
  const { repeats } = planFrom(values);
  const text = values.triangles;
  const triangles =
    text === undefined ? text : checked(trianglesSchema, numberOption('triangles', text), '--triangles');
  return async (gpu, onProgress) => {
    const result = await compareBuilders({ ...gpu, scene, repeats, triangles, onProgress });
    return [result, builderReport(result)];
  };
}

function jobFor(scene: Scene, values: Values): Job {
  if (values.variant) return stepsJob(scene, ownExperiment(scene, values.variant), values);
  const name = choiceOption('experiment', values.experiment ?? 'adaptation', [...EXPERIMENT_NAMES, BUILDERS]);
  return name === BUILDERS ? buildersJob(scene, values) : stepsJob(scene, EXPERIMENTS[name], values);
}

export const bench: Command = {
  summary: 'compare the speed and density error of settings, or the BVH builders',
  help,
  async run(args) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    if (positionals.length > 1) throw new InputError(`bench takes one scene, not ${positionals.length}`);
    if (values.variant && values.experiment) throw new InputError('--variant: cannot go with --experiment');
    const job = jobFor(await loadScene(positionals[0] ?? 'dam-break', values.set), values);
    if (values.out !== undefined) prepareOutput(values.out);

    let bar: { phase: string; progress: Progress } | undefined;
    const [result, report] = await job(await openGpu(), ({ phase, variant, done }) => {
      if (bar?.phase !== phase) bar = { phase, progress: startProgress(phase) };
      bar.progress.update(done, variant);
    });
    bar?.progress.finish();

    const json = formatLabFile(result);
    const table = (values.csv ? report.csv : reportMarkdown(report)).trimEnd();
    if (values.json) console.error(table);
    console.log(values.json ? json.trimEnd() : table);
    if (values.out !== undefined) writeWhole(values.out, json);
  },
};
