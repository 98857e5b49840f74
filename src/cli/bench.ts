import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { compare, DEFAULT_PLAN, scenesOf } from '../measure/comparison';
import { comparisonCsv, comparisonMarkdown } from '../measure/comparison-table';
import { EXPERIMENTS, ownExperiment, type Variant } from '../measure/experiments';
import { type Comparison, checked, formatLabFile, type Plan, parseLabFile, planSchema } from '../measure/lab-files';
import { summarise } from '../measure/summary';
import { createSplatDepth } from '../render/splat-depth';
import { InputError } from '../scene/errors';
import { type Command, choiceOption, numberOption, parseOptions } from './command';
import { makeFolder, readText, writeWhole } from './files';
import { openGpu } from './gpu';
import { type Progress, startProgress } from './progress';
import { loadScene } from './scene-argument';

const OPTIONS = {
  experiment: { type: 'string' },
  variant: { type: 'string', multiple: true },
  set: { type: 'string', multiple: true },
  frames: { type: 'string' },
  'warm-up': { type: 'string' },
  repeats: { type: 'string' },
  start: { type: 'string' },
  counters: { type: 'boolean', default: false },
  drawing: { type: 'boolean', default: false },
  against: { type: 'string' },
  out: { type: 'string' },
  csv: { type: 'boolean', default: false },
  json: { type: 'boolean', default: false },
} as const;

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
  --counters         also count pair tests, idle lanes, dispatches and bytes, in an untimed run
  --drawing          include drawing the splats' depth in the times
  --against FILE     add the speed-up since an earlier --out to the table
  --out FILE         write the comparison as JSON, which the page's lab can load
  --csv              print the table as CSV instead of Markdown
  --json             print the JSON, and the table on standard error

Experiments:
${EXPERIMENT_NAMES.map((name) => `  ${name.padEnd(19)}${EXPERIMENTS[name].title}`).join('\n')}`;

function planFrom(values: Partial<Record<(typeof PLAN_OPTIONS)[keyof Plan], string>>): Plan {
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
  if (file.format !== 'spillway-comparison') throw new InputError(`${path}: is a recording, not a comparison`);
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

export const bench: Command = {
  summary: 'compare the speed and density error of settings',
  help,
  async run(args) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    if (positionals.length > 1) throw new InputError(`bench takes one scene, not ${positionals.length}`);
    if (values.variant && values.experiment) throw new InputError('--variant: cannot go with --experiment');
    const scene = await loadScene(positionals[0] ?? 'dam-break', values.set);
    const experiment = values.variant
      ? ownExperiment(scene, values.variant)
      : EXPERIMENTS[choiceOption('experiment', values.experiment ?? 'adaptation', EXPERIMENT_NAMES)];
    const variants = experiment.variantsOf(scene);
    // It refuses a bad variant before a GPU is asked for.
    scenesOf(scene, variants);
    const plan = planFrom(values);
    const earlier = values.against === undefined ? undefined : readEarlier(values.against, variants);
    if (values.out !== undefined) prepareOutput(values.out);

    let bar: { phase: string; progress: Progress } | undefined;
    const comparison = await compare({
      ...(await openGpu()),
      scene,
      experiment,
      plan,
      screenFor: createSplatDepth,
      counters: values.counters,
      onProgress({ phase, variant, done }) {
        if (bar?.phase !== phase) bar = { phase, progress: startProgress(phase) };
        bar.progress.update(done, variant);
      },
    });
    bar?.progress.finish();

    const json = formatLabFile(comparison);
    const summary = summarise(comparison, { drawing: values.drawing, earlier });
    const table = (values.csv ? comparisonCsv : comparisonMarkdown)(summary).trimEnd();
    if (values.json) console.error(table);
    console.log(values.json ? json.trimEnd() : table);
    if (values.out !== undefined) writeWhole(values.out, json);
  },
};
