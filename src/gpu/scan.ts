import source from '../../shaders/gpu/scan.wgsl?raw';
import { type Buffers, WORD } from './buffers';
import { bindKernels, DEFAULT_WORKGROUP_SIZE, type Pass } from './kernel';
import { structOf } from './shader';

const VALUES_PER_THREAD = 16;
const shader = { label: 'scan', sources: [source], constants: { VALUES_PER_THREAD } };

interface Scan {
  run(pass: Pass): void;
}

/** An exclusive prefix sum over the first `length` words of `values`, in place. */
export async function createScan(buffers: Buffers, values: GPUBuffer, length: number): Promise<Scan> {
  const threads = Math.ceil(length / VALUES_PER_THREAD);
  const blocks = Math.ceil(threads / DEFAULT_WORKGROUP_SIZE);
  const blockTotals = buffers.storage('block totals', blocks * WORD);
  const scan = buffers.uniform('scan', structOf(source, 'Scan'), { length });
  const resources = { scan, values, blockTotals };
  const kernels = await bindKernels(buffers.device, shader, ['scanBlocks', 'addEarlierBlocks'], resources);
  const scanTotals = blocks > 1 ? await createScan(buffers, blockTotals, blocks) : undefined;

  return {
    run(pass) {
      kernels.scanBlocks.run(pass, threads);
      if (!scanTotals) return;
      scanTotals.run(pass);
      kernels.addEarlierBlocks.run(pass, threads);
    },
  };
}
