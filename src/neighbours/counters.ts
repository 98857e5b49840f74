import source from '../../shaders/neighbours/counters.wgsl?raw';
import { readBuffer } from '../gpu/buffers';
import { structOf } from '../gpu/shader';

export const countersStruct = structOf(source, 'Counters');

export interface LoopCounts {
  /** Distances computed between two particles. */
  pairTests: number;
  /** Pair tests that warps of 32 lanes had time for. Those beyond `pairTests` were idle. */
  laneSlots: number;
  /** The same two for the work on neighbours that are in reach, from the first turns of each loop. */
  hits: number;
  hitSlots: number;
  /** In workgroup memory and in buffers. */
  atomics: number;
  /** Each lane that waits at one counts. */
  barriers: number;
  /** From buffers. */
  wordsRead: number;
}

/** Reads the counters and sets them back to zero. */
export async function takeCounts(device: GPUDevice, counters: GPUBuffer): Promise<LoopCounts> {
  const reading = readBuffer(device, counters, countersStruct.size);
  device.queue.writeBuffer(counters, 0, new ArrayBuffer(countersStruct.size));
  const view = new DataView(await reading);
  const counts = Object.entries(countersStruct.fields).map(([name, { offset }]) => [
    name,
    Number(view.getBigUint64(offset, true)),
  ]);
  return Object.fromEntries(counts);
}
