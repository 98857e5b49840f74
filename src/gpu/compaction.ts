import source from '../../shaders/gpu/compaction.wgsl?raw';
import prefix from '../../shaders/gpu/prefix.wgsl?raw';
import { type Buffers, WORD } from './buffers';
import { bindKernels, type Pass } from './kernel';
import { createScan } from './scan';
import { structOf } from './shader';

const CHUNK = 32;
const shader = { label: 'compaction', sources: [prefix, source], constants: { CHUNK } };
const prefixSize = structOf(prefix + source, 'PaddedPrefix').size;

/** A `Prefix` struct on the GPU: both a uniform binding and the extent of an indirect dispatch. */
export interface Prefix {
  buffer: GPUBuffer;
  offset: number;
  size: number;
}

interface CompactionOptions {
  /** One word for each item, from 0 to `topLevel`. */
  levels: GPUBuffer;
  items: number;
  topLevel: number;
  /** How many items one workgroup of the indirect dispatches takes. */
  itemsPerWorkgroup: number;
}

interface Compaction {
  /** Item indices by falling level. */
  list: GPUBuffer;
  /** The items of this level, which is 1 or more, and above. */
  atLeast(level: number): Prefix;
  run(pass: Pass): void;
}

export async function createCompaction(buffers: Buffers, options: CompactionOptions): Promise<Compaction> {
  const { levels, items, topLevel, itemsPerWorkgroup } = options;
  const chunks = Math.ceil(items / CHUNK);
  // The extra word receives the total.
  const tallyCount = topLevel * chunks + 1;
  const tallies = buffers.storage('tallies', tallyCount * WORD);
  const list = buffers.storage('compacted list', items * WORD);
  const { UNIFORM, INDIRECT } = GPUBufferUsage;
  const prefixes = buffers.storage('prefixes', topLevel * prefixSize, UNIFORM | INDIRECT);
  const sizes = { items, chunks, topLevel, itemsPerWorkgroup };
  const compaction = buffers.uniform('compaction', structOf(prefix + source, 'Compaction'), sizes);

  const resources = { compaction, levels, tallies, list, prefixes };
  const kernels = await bindKernels(buffers.device, shader, ['tally', 'measure', 'scatter'], resources);
  const scan = await createScan(buffers, tallies, tallyCount);

  return {
    list,
    atLeast: (level) => ({ buffer: prefixes, offset: (level - 1) * prefixSize, size: prefixSize }),
    run(pass) {
      kernels.tally.run(pass, chunks);
      scan.run(pass);
      kernels.measure.run(pass, topLevel);
      kernels.scatter.run(pass, chunks);
    },
  };
}
