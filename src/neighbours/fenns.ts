import fenns from '../../shaders/neighbours/fenns.wgsl?raw';
import { createCellWorkgroups } from './by-cell';
import type { Strategy, StrategyContext } from './strategy';

/** With more lanes, their sums and the tile would not fit in the 16 kB of workgroup memory that WebGPU promises. */
const loop = { sources: [fenns], largestWorkgroup: 128 };

/** A workgroup for each cell, staged through workgroup memory. */
export async function fennsStrategy(context: StrategyContext): Promise<Strategy> {
  const cells = await createCellWorkgroups(context);
  return { prepare: cells.prepare, compile: (pairs) => cells.gather(pairs, loop) };
}
