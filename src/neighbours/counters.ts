import source from '../../shaders/neighbours/counters.wgsl?raw';
import { readBuffer } from '../gpu/buffers';
import { structOf } from '../gpu/shader';

export const countersStruct = structOf(source, 'Counters');

interface PairCounts {
  /** Distances computed between two particles. */
  pairTests: number;
  /** Pair tests that warps of 32 lanes had time for. Those beyond `pairTests` were idle. */
  laneSlots: number;
}

/** Reads the counters and sets them back to zero. */
export async function takePairCounts(device: GPUDevice, counters: GPUBuffer): Promise<PairCounts> {
  const reading = readBuffer(device, counters, countersStruct.size);
  device.queue.writeBuffer(counters, 0, new ArrayBuffer(countersStruct.size));
  const view = new DataView(await reading);
  const count = (name: keyof PairCounts): number => Number(view.getBigUint64(countersStruct.fields[name].offset, true));
  return { pairTests: count('pairTests'), laneSlots: count('laneSlots') };
}
