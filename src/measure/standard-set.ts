import type { AdapterSummary } from '../gpu/device';
import { createSplatDepth } from '../render/splat-depth';
import { InputError } from '../scene/errors';
import { compareBuilders, DEFAULT_TRIANGLES } from './builders/compare';
import { type ComparisonOptions, compare, DEFAULT_PLAN, scenesOf } from './comparison';
import { sum } from './estimates';
import { EXPERIMENT_LIST, EXPERIMENTS, type ExperimentName } from './experiments';
import type { Plan, Result } from './results';
import { workloadOf } from './workload';

export const STANDARD_SCENE = 'dam-break';
/** The other experiments have too many variants for a run of a few minutes. */
export const STANDARD_SET = [
  'adaptation',
  'compaction',
  'coarse',
  'neighbours',
  'methods',
  'counts',
  'builders',
] as const;

/** The builders' part of the time, roughly. They take no steps, by which the others' parts are forecast. */
const BUILDERS_SHARE = 0.2;

/** The same for all GPUs, so that their reports can be compared. A software adapter gets what it can finish. */
export function standardSizes({ software }: AdapterSummary): { particles: number; triangles: number; plan: Plan } {
  return software
    ? { particles: 1000, triangles: 2000, plan: { frames: 10, warmUp: 5, repeats: 3, startAt: 0.5 } }
    : { particles: 50_000, triangles: DEFAULT_TRIANGLES, plan: DEFAULT_PLAN };
}

/** An experiment's result, or why this machine or scene could not run it. */
export type StandardPart = { name: ExperimentName } & ({ result: Result } | { refusal: string });

export interface StandardOptions extends Omit<ComparisonOptions, 'experiment' | 'screenFor' | 'from'> {
  triangles?: number;
}

/** It draws off screen, so that the page and the command measure the same, whatever the window. */
export async function runStandardSet(options: StandardOptions): Promise<StandardPart[]> {
  const { plan, adapter, triangles = standardSizes(adapter).triangles } = options;
  const shares = sharesOf(options);
  const parts: StandardPart[] = [];
  for (const [k, name] of STANDARD_SET.entries()) {
    const onProgress: StandardOptions['onProgress'] = (progress) =>
      options.onProgress?.({
        ...progress,
        variant: `${progress.variant} (${EXPERIMENT_LIST[name].title}, ${k + 1} of ${STANDARD_SET.length})`,
        done: sum(shares.slice(0, k)) + shares[k] * progress.done,
      });
    try {
      const result = await (name === 'builders'
        ? compareBuilders({ ...options, repeats: plan.repeats, triangles, onProgress })
        : compare({ ...options, experiment: EXPERIMENTS[name], screenFor: createSplatDepth, onProgress }));
      parts.push({ name, result });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      parts.push({ name, refusal: error.message });
    }
  }
  return parts;
}

function sharesOf(options: StandardOptions): number[] {
  const workOf = (name: keyof typeof EXPERIMENTS): number => {
    const { variantsOf, basis } = EXPERIMENTS[name];
    try {
      return workloadOf(scenesOf(options.scene, variantsOf(options.scene)), basis, options).total;
    } catch {
      // It will be refused when its turn comes.
      return 0;
    }
  };
  const works = STANDARD_SET.map((name) => (name === 'builders' ? 0 : workOf(name)));
  return STANDARD_SET.map((name, k) =>
    name === 'builders' ? BUILDERS_SHARE : ((1 - BUILDERS_SHARE) * works[k]) / (sum(works) || 1),
  );
}
