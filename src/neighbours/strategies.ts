import type { SolverSettings } from '../scene/schema';
import { clawsStrategy } from './claws';
import { compressedStrategy } from './compressed';
import { fennsStrategy } from './fenns';
import { gridStrategy } from './grid';
import { listsFit, listsStrategy } from './lists';

export const STRATEGIES = {
  grid: gridStrategy,
  lists: listsStrategy,
  fenns: fennsStrategy,
  claws: clawsStrategy,
  compressed: compressedStrategy,
} as const;

export type StrategyName = keyof typeof STRATEGIES;

/** Resolves `auto` by a fixed rule, so that runs repeat. The page can time the strategies instead. */
export function strategyFor(device: GPUDevice, count: number, settings: SolverSettings): StrategyName {
  if (settings.neighbours !== 'auto') return settings.neighbours;
  return listsFit(device, count, settings) ? 'lists' : 'grid';
}
