import { statSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname } from 'node:path';
import process from 'node:process';
import { formatLabFile, parseLabFile } from '../io/lab/files';
import { machineReport } from '../io/lab/machine-report';
import { type Report, reportMarkdown, reportOf } from '../io/lab/report';
import { compareBuilders, DEFAULT_TRIANGLES } from '../measure/builders/compare';
import { type ComparisonProgress, compare, DEFAULT_PLAN, scenesOf } from '../measure/comparison';
import {
  EXPERIMENT_LIST,
  EXPERIMENTS,
  type Experiment,
  type ExperimentName,
  ownExperiment,
  type Variant,
} from '../measure/experiments';
import { type Comparison, type Plan, planSchema, type Result, trianglesSchema } from '../measure/results';
import { runStandardSet, STANDARD_SCENE, standardSizes } from '../measure/standard-set';
import { createSplatDepth } from '../render/splat-depth';
import { InputError, printable } from '../scene/errors';
import { checked } from '../scene/parse';
import type { Scene } from '../scene/schema';
import { withSettings } from '../scene/settings';
import { writeCharts } from './chart-files';
import { type Command, choiceOption, numberOption, parseOptions } from './command';
import { makeFolder, readText, writeWhole } from './files';
import { type Gpu, openGpu } from './gpu';
import { startProgress } from './progress';
import { loadScene } from './scene-argument';

const OPTIONS = {
  experiment: { type: 'string' },
  variant: { type: 'string', multiple: true },
  report: { type: 'boolean' },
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
  charts: { type: 'string' },
  csv: { type: 'boolean' },
  json: { type: 'boolean' },
} as const;

type Values = ReturnType<typeof parseOptions<typeof OPTIONS>>['values'];

const BUILDERS = 'builders';
const STEP_OPTIONS = ['frames', 'warm-up', 'start', 'counters', 'drawing', 'against'] as const;
const PLAN_OPTIONS = { frames: 'frames', warmUp: 'warm-up', repeats: 'repeats', startAt: 'start' } as const;
const EXPERIMENT_NAMES = Object.keys(EXPERIMENT_LIST) as ExperimentName[];

const help = `spillway bench [SCENE] [options]

SCENE is a file or a built-in name; ${STANDARD_SCENE} by default.

  --experiment NAME  what to compare; adaptation by default
  --variant CHANGES  a variant of your own instead, as "key=value key=value"; repeat it for each
  --report           run the standard set instead, and print one Markdown report of this machine
  --set KEY=VALUE    change a setting for every variant; may be repeated
  --start SECONDS    simulated time at which variants start (${DEFAULT_PLAN.startAt})
  --frames N         timed frames in a repeat (${DEFAULT_PLAN.frames})
  --warm-up N        untimed frames before them (${DEFAULT_PLAN.warmUp})
  --repeats N        turns that each variant takes (${DEFAULT_PLAN.repeats})
  --triangles N      for builders: generate meshes of this size, as for a scene with none (${DEFAULT_TRIANGLES})
  --counters         also count pair tests, idle lanes, atomics, barriers, dispatches and bytes, untimed
  --drawing          include drawing the splats' depth in the times
  --against FILE     add the speed-up since an earlier --out to the table
  --out FILE         write the comparison as JSON, which the page's lab can load; or the --report
  --charts DIR       write charts of the time, and of time against error, as SVG and PNG
  --csv              print the table as CSV instead of Markdown, and the verdict on standard error
  --json             print the JSON, and the table on standard error

Experiments:
${EXPERIMENT_NAMES.map((name) => `  ${name.padEnd(12)}${EXPERIMENT_LIST[name].question}`).join('\n')}`;

/** Those parts of the plan that were asked for. */
function planFrom(values: Values): Partial<Plan> {
  const plan: Partial<Plan> = {};
  for (const key of Object.keys(PLAN_OPTIONS) as (keyof Plan)[]) {
    const option = PLAN_OPTIONS[key];
    const text = values[option];
    if (text !== undefined) plan[key] = checked(planSchema.shape[key], numberOption(option, text), `--${option}`);
  }
  return plan;
}

function trianglesFrom({ triangles }: Values): number | undefined {
  if (triangles === undefined) return undefined;
  return checked(trianglesSchema, numberOption('triangles', triangles), '--triangles');
}

function refuseWith(other: string, options: readonly (keyof Values)[], values: Values): void {
  const stray = options.find((option) => values[option] !== undefined);
  if (stray) throw new InputError(`--${stray}: cannot go with ${other}`);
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

/** What a job prints and writes. */
interface Output {
  stdout: string;
  stderr?: string;
  /** For `--out`. */
  file: string;
  charts: [name: string, report: Report][];
}

/** It is made once its options have been checked, so that bad ones are refused before a GPU is asked for. */
type Job = (gpu: Gpu & { onProgress(progress: ComparisonProgress): void }) => Promise<Output>;

function outputOf(name: string, result: Result, report: Report, { csv, json }: Values): Output {
  const file = formatLabFile(result);
  const table = csv ? report.csv : reportMarkdown(report);
  const printed = json
    ? { stdout: file, stderr: table }
    : { stdout: table, stderr: csv ? printable(report.verdict) : undefined };
  return { ...printed, file, charts: [[name, report]] };
}

function stepsJob(name: string, scene: Scene, experiment: Experiment, values: Values): Job {
  if (values.triangles !== undefined) throw new InputError(`--triangles: needs --experiment ${BUILDERS}`);
  const variants = experiment.variantsOf(scene);
  scenesOf(scene, variants);
  const plan = { ...DEFAULT_PLAN, ...planFrom(values) };
  const earlier = values.against === undefined ? undefined : readEarlier(values.against, variants);
  const { counters, drawing } = values;
  return async (gpu) => {
    const result = await compare({ ...gpu, scene, experiment, plan, screenFor: createSplatDepth, counters });
    return outputOf(name, result, reportOf(result, { drawing, earlier }), values);
  };
}

function buildersJob(scene: Scene, values: Values): Job {
  refuseWith(`--experiment ${BUILDERS}`, STEP_OPTIONS, values);
  const { repeats = DEFAULT_PLAN.repeats } = planFrom(values);
  const triangles = trianglesFrom(values);
  return async (gpu) => {
    const result = await compareBuilders({ ...gpu, scene, repeats, triangles });
    return outputOf(BUILDERS, result, reportOf(result), values);
  };
}

/** What was not asked for is of the standard size for the adapter. */
function reportJob(given: Scene, values: Values): Job {
  refuseWith('--report', ['experiment', 'variant', 'against', 'csv', 'json'], values);
  const [asked, triangles] = [planFrom(values), trianglesFrom(values)];
  const { counters, drawing } = values;
  return async (gpu) => {
    const { particles, plan } = standardSizes(gpu.adapter);
    const scene = (given.particles ?? given.spacing) ? given : withSettings(given, { particles });
    const outcomes = await runStandardSet({ ...gpu, scene, plan: { ...plan, ...asked }, triangles, counters });
    const { markdown, parts } = machineReport({ ...gpu, runtime: runtimeText() }, outcomes, { drawing });
    const charts = parts.flatMap(({ name, report }): Output['charts'] => (report ? [[name, report]] : []));
    return { stdout: markdown, file: markdown, charts };
  };
}

function runtimeText({ versions, platform, arch } = process): string {
  const runtime = versions.deno ? `Deno ${versions.deno}` : `Node ${versions.node} with Dawn`;
  return [runtime, `${platform} ${arch}`, cpus()[0]?.model.trim()].filter(Boolean).join(', ');
}

function jobFor(scene: Scene, values: Values): Job {
  if (values.report) return reportJob(scene, values);
  if (values.variant) return stepsJob('variants', scene, ownExperiment(scene, values.variant), values);
  const name = choiceOption('experiment', values.experiment ?? 'adaptation', EXPERIMENT_NAMES);
  return name === BUILDERS ? buildersJob(scene, values) : stepsJob(name, scene, EXPERIMENTS[name], values);
}

export const bench: Command = {
  summary: 'compare the speed and density error of settings, or the BVH builders',
  help,
  async run(args) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    if (positionals.length > 1) throw new InputError(`bench takes one scene, not ${positionals.length}`);
    if (values.experiment) refuseWith('--experiment', ['variant'], values);
    const job = jobFor(await loadScene(positionals[0] ?? STANDARD_SCENE, values.set), values);
    if (values.out !== undefined) prepareOutput(values.out);
    if (values.charts !== undefined) makeFolder(values.charts || '.');

    const gpu = await openGpu();
    const bar = startProgress('');
    const output = await job({
      ...gpu,
      onProgress: ({ phase, variant, done }) => bar.update(done, `${phase}: ${variant}`),
    });
    bar.finish();

    if (output.stderr) console.error(output.stderr.trimEnd());
    console.log(output.stdout.trimEnd());
    if (values.out !== undefined) writeWhole(values.out, output.file);
    if (values.charts !== undefined) await writeCharts(values.charts, output.charts);
  },
};
