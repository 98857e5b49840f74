import prefix from '../../shaders/gpu/prefix.wgsl?raw';
import fromList from '../../shaders/neighbours/select-from-list.wgsl?raw';
import inWorkgroup from '../../shaders/neighbours/select-in-workgroup.wgsl?raw';
import selectionSource from '../../shaders/neighbours/selection.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { createCompaction, type Enlisting, NO_ENLISTING } from '../gpu/compaction';
import type { Extent, Pass, Resources } from '../gpu/kernel';
import { lanesSource } from '../gpu/lanes';
import { structOf } from '../gpu/shader';
import type { SolverSettings } from '../scene/schema';
import type { Grid } from './counting-sort';

export { selectionSource };

/** They declare `selectedParticle` for the levels above `EVERYONE`. */
export function compactionSources(device: GPUDevice, compaction: SolverSettings['compaction']): string[] {
  return compaction === 'list' ? [prefix, fromList] : [lanesSource(device), inWorkgroup];
}

/** The level of every particle, at least. */
export const EVERYONE = 1;

/** The particles that a pass acts on: those of this level and above. */
export interface Selection {
  level: number;
  resources: Resources;
  /** Of a kernel that takes one thread for each, in workgroups of the size in the settings. */
  extent: Extent;
}

/** A level for each sorted particle: one more than the number of the step's optional iterations that it takes part in. */
export interface Activity {
  /** The classification writes these, and enlists each particle at its level. */
  levels: GPUBuffer;
  enlisting: Enlisting;
  /** The particles from `levelBefore` up to `level` are told that they sit the pass out. */
  select(level: number, levelBefore?: number): Selection;
  /** Due after that. */
  compact(pass: Pass): void;
}

interface ActivityOptions extends Pick<SolverSettings, 'compaction' | 'workgroupSize'> {
  topLevel: number;
}

export async function createActivity(buffers: Buffers, grid: Grid, options: ActivityOptions): Promise<Activity> {
  const { topLevel, workgroupSize, compaction } = options;
  const levels = buffers.storage('levels', grid.capacity * WORD);
  const list =
    topLevel > EVERYONE && compaction === 'list'
      ? await createCompaction(buffers, { items: grid.capacity, topLevel, itemsPerWorkgroup: workgroupSize })
      : undefined;

  return {
    levels,
    enlisting: list?.enlisting ?? NO_ENLISTING,
    select(level, levelBefore = level) {
      const selection = buffers.uniform('selection', structOf(selectionSource, 'Selection'), { level, levelBefore });
      if (!list || level === EVERYONE) return { level, resources: { selection, levels }, extent: grid.slots };
      const [selected, selectedBefore] = [level, levelBefore].map(list.atLeast);
      const resources = { selection, levels, selected, selectedBefore, particlesByLevel: list.list };
      return { level, resources, extent: selectedBefore };
    },
    compact: (pass) => list?.run(pass),
  };
}
