import fenns from '../../shaders/neighbours/fenns.wgsl?raw';
import { createCellWorkgroups } from './by-cell';
import type { Strategy, StrategyContext } from './strategy';

/** A workgroup for each cell, staged through workgroup memory. */
export async function fennsStrategy(context: StrategyContext): Promise<Strategy> {
  const cells = await createCellWorkgroups(context);
  return { prepare: cells.prepare, compile: (pairs) => cells.gather(pairs, { sources: [fenns] }) };
}
