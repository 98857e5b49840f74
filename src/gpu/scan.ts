import source from '../../shaders/gpu/scan.wgsl?raw';
import apart from '../../shaders/gpu/scan-apart.wgsl?raw';
import inPlace from '../../shaders/gpu/scan-in-place.wgsl?raw';
import { type Buffers, WORD } from './buffers';
import { bindKernels, DEFAULT_WORKGROUP_SIZE, type Runnable } from './kernel';
import { lanesSource } from './lanes';
import { structOf } from './shader';

const VALUES_PER_THREAD = 16;

/** Up to this many, each block adds up the earlier ones itself, which costs less than two more dispatches. */
const FEW_BLOCKS = 256;

/** An exclusive prefix sum over the first `length` words of `values`: into `sums`, or else in place. */
export async function createScan(
  buffers: Buffers,
  values: GPUBuffer,
  length: number,
  sums?: GPUBuffer,
): Promise<Runnable> {
  const threads = Math.ceil(length / VALUES_PER_THREAD);
  const blocks = Math.ceil(threads / DEFAULT_WORKGROUP_SIZE);
  const constants = { VALUES_PER_THREAD, MANY_BLOCKS: blocks > FEW_BLOCKS };
  const shader = { label: 'scan', sources: [lanesSource(buffers.device), source, sums ? apart : inPlace], constants };
  // The extra word receives the total of them all.
  const blockTotals = buffers.storage('block totals', (blocks + 1) * WORD);
  const scan = buffers.uniform('scan', structOf(source, 'Scan'), { length });
  const resources = { scan, values, sums: sums ?? values, blockTotals, totalsFound: blockTotals };
  const kernels = await bindKernels(buffers.device, shader, ['totalBlocks', 'scanBlocks'], resources);
  const scanTotals = constants.MANY_BLOCKS ? await createScan(buffers, blockTotals, blocks + 1) : undefined;

  return {
    run(pass) {
      kernels.totalBlocks.run(pass, threads);
      scanTotals?.run(pass);
      kernels.scanBlocks.run(pass, threads);
    },
  };
}
