import hits from '../../shaders/neighbours/hits.wgsl?raw';
import layout from '../../shaders/neighbours/lists.wgsl?raw';
import build from '../../shaders/neighbours/lists-build.wgsl?raw';
import gather from '../../shaders/neighbours/lists-gather.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { largestBinding } from '../gpu/device';
import { compile } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import type { SolverSettings } from '../scene/schema';
import { gatherByParticle, type Strategy, type StrategyContext, strategyResources, strategyShader } from './strategy';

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

/** Builds neighbour lists once a step. A particle whose list overflows walks the grid instead. */
export async function listsStrategy(context: StrategyContext): Promise<Strategy> {
  const { buffers, grid, settings } = context;
  const words = Math.min(wordsWanted(settings), wordsThatFit(buffers.device, grid.capacity));
  const sizes = { capacity: words - 1, indexBits: Math.max(1, Math.ceil(Math.log2(grid.capacity))) };
  const resources = {
    listLayout: buffers.uniform('list layout', structOf(layout, 'ListLayout'), sizes),
    lists: buffers.storage('neighbour lists', words * grid.capacity * WORD),
  };
  const kernel = await compile(buffers.device, strategyShader(context, 'lists', [layout, hits, build]), 'build');
  const builder = kernel.bind({ ...strategyResources(context), ...resources });

  return {
    prepare: (pass) => builder.run(pass, grid.slots),
    compile: (pairs) => gatherByParticle(context, pairs, { sources: [layout, gather], resources }),
  };
}
