import hits from '../../shaders/neighbours/hits.wgsl?raw';
import rough from '../../shaders/neighbours/hits-rough.wgsl?raw';
import layout from '../../shaders/neighbours/lists.wgsl?raw';
import build from '../../shaders/neighbours/lists-build.wgsl?raw';
import gather from '../../shaders/neighbours/lists-gather.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { largestBinding } from '../gpu/device';
import { structOf } from '../gpu/shader';
import type { SolverSettings } from '../scene/schema';
import { gatherByParticle, type Loop, type Strategy, type StrategyContext } from './strategy';

/** Room above the rest density's neighbours, for crowding and for words that hold only one. */
const HEADROOM = { rows: 1.5, morton: 2, hilbert: 2 } as const;

/** Words in a full list, its count included. */
function wordsWanted({ support, cellOrder }: SolverSettings): number {
  const neighbours = (4 / 3) * Math.PI * support ** 3;
  return 1 + Math.ceil((HEADROOM[cellOrder] * neighbours) / 2);
}

/** For each of `count` lists that share one binding. */
export function wordsThatFit(device: GPUDevice, count: number): number {
  return Math.floor(largestBinding(device) / (WORD * Math.max(count, 1)));
}

export function listsFit(device: GPUDevice, count: number, settings: SolverSettings): boolean {
  return wordsWanted(settings) <= wordsThatFit(device, count);
}

/**
 * Builds neighbour lists in a step's first pass, from the hits that `search` supplies. A particle whose list overflows
 * walks the grid instead.
 */
export async function listsStrategy(context: StrategyContext, search: Loop = { sources: [rough] }): Promise<Strategy> {
  const { buffers, grid, settings } = context;
  const words = Math.min(wordsWanted(settings), wordsThatFit(buffers.device, grid.capacity));
  const sizes = { capacity: words - 1, indexBits: Math.max(1, Math.ceil(Math.log2(grid.capacity))) };
  const resources = {
    ...search.resources,
    listLayout: buffers.uniform('list layout', structOf(layout, 'ListLayout'), sizes),
    lists: buffers.storage('neighbour lists', words * grid.capacity * WORD),
  };
  const building = { ...search, sources: [layout, hits, ...search.sources, build], resources };

  return {
    compileFirst: (pairs) => gatherByParticle(context, pairs, building),
    compile: (pairs) => gatherByParticle(context, pairs, { sources: [layout, gather], resources }),
  };
}
