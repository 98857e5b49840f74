import source from '../../shaders/gpu/compaction.wgsl?raw';
import enlistSource from '../../shaders/gpu/enlist.wgsl?raw';
import enlistOff from '../../shaders/gpu/enlist-off.wgsl?raw';
import prefix from '../../shaders/gpu/prefix.wgsl?raw';
import { type Buffers, WORD } from './buffers';
import { bindKernels, type Resources, type Runnable } from './kernel';
import { type Constants, structOf } from './shader';

/** No more than a workgroup has lanes, so that any dispatch can clear their tallies. */
const MOST_LEVELS = 64;
const constants = { MOST_LEVELS };
const shader = { label: 'compaction', sources: [prefix, enlistSource, source], constants };
const prefixSize = structOf(prefix + source, 'PaddedPrefix').size;

/** A `Prefix` struct on the GPU: both a uniform binding and the extent of an indirect dispatch. */
interface Prefix {
  buffer: GPUBuffer;
  offset: number;
  size: number;
}

/** What a shader needs for the functions of enlist.wgsl. */
export interface Enlisting {
  source: string;
  constants?: Constants;
  toEnlist?: Resources;
  toClear?: Resources;
}

/** The same functions, doing nothing. */
export const NO_ENLISTING: Enlisting = { source: enlistOff };

interface CompactionOptions {
  items: number;
  topLevel: number;
  /** How many items one workgroup of the indirect dispatches takes. */
  itemsPerWorkgroup: number;
}

/** Running it lists the items that have been enlisted since it last ran. */
interface Compaction extends Runnable {
  enlisting: Enlisting;
  /** For a user that has no earlier kernel in which to clear the tallies. */
  clear: Runnable;
  /** Item indices by falling level. */
  list: GPUBuffer;
  /** The items of this level, which is 1 or more, and above. */
  atLeast(level: number): Prefix;
}

export async function createCompaction(buffers: Buffers, options: CompactionOptions): Promise<Compaction> {
  const { items, topLevel } = options;
  const tallies = buffers.storage('tallies', MOST_LEVELS * WORD);
  const enlisted = buffers.storage('enlisted items', items * WORD);
  const list = buffers.storage('compacted list', items * WORD);
  const { UNIFORM, INDIRECT } = GPUBufferUsage;
  const prefixes = buffers.storage('prefixes', topLevel * prefixSize, UNIFORM | INDIRECT);
  const compaction = buffers.uniform('compaction', structOf(prefix + source, 'Compaction'), options);

  const resources = { compaction, spentTallies: tallies, totals: tallies, enlisted, list, prefixes };
  const { clear, scatter } = await bindKernels(buffers.device, shader, ['clear', 'scatter'], resources);

  return {
    ...scatter.over(Math.max(items, topLevel)),
    enlisting: { source: enlistSource, constants, toEnlist: { tallies, enlisted }, toClear: { spentTallies: tallies } },
    clear: clear.over(MOST_LEVELS),
    list,
    atLeast: (level) => ({ buffer: prefixes, offset: (level - 1) * prefixSize, size: prefixSize }),
  };
}
