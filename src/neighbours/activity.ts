import prefix from '../../shaders/gpu/prefix.wgsl?raw';
import selection from '../../shaders/neighbours/selection.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { createCompaction } from '../gpu/compaction';
import type { Extent, Pass, Resources } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import type { Grid } from './counting-sort';

export const selectionSources = [prefix, selection];

/** The particles that a pass acts on: those of this level and above. */
export interface Selection {
  level: number;
  resources: Resources;
  /** Of a kernel that takes one thread for each, in workgroups of the activity's size. */
  extent: Extent;
}

/** A level for each sorted particle, which says how many of the step's optional passes it takes part in. */
export interface Activity {
  /** Written by the classification. */
  levels: GPUBuffer;
  topLevel: number;
  workgroupSize: number;
  select(level: number): Selection;
  /** Lists the particles by level, after `levels` has changed. */
  compact(pass: Pass): void;
}

export async function createActivity(
  buffers: Buffers,
  { capacity, slots }: Grid,
  { topLevel, workgroupSize }: { topLevel: number; workgroupSize: number },
): Promise<Activity> {
  const levels = buffers.storage('levels', capacity * WORD);
  const items = topLevel > 0 ? capacity : 0;
  const compaction = await createCompaction(buffers, { levels, items, topLevel, itemsPerWorkgroup: workgroupSize });

  const selections = Array.from({ length: topLevel + 1 }, (_, level): Selection => {
    // Level 0 reads no list, but its kernels still need something bound.
    const selectedParticles = compaction.atLeast(Math.max(level, 1));
    const uniform = buffers.uniform('selection', structOf(selection, 'Selection'), { level });
    const resources = { selection: uniform, selectedParticles, particlesByLevel: compaction.list, levels };
    return { level, resources, extent: level === 0 ? slots : selectedParticles };
  });

  return { levels, topLevel, workgroupSize, select: (level) => selections[level], compact: compaction.run };
}
