import layout from '../../shaders/neighbours/compressed.wgsl?raw';
import build from '../../shaders/neighbours/compressed-build.wgsl?raw';
import gather from '../../shaders/neighbours/compressed-gather.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { lanesSource } from '../gpu/lanes';
import { structOf } from '../gpu/shader';
import { wordsThatFit } from './lists';
import { gatherWith, precededBy, type Strategy, type StrategyContext, strategyKernel } from './strategy';

/** The particles that share a list, and so the lanes of a workgroup. */
const workgroupSize = 64;

/** Builds one compressed list for each 64 particles. Those whose list overflows walk the grid instead. */
export async function compressedStrategy(context: StrategyContext): Promise<Strategy> {
  const { buffers, grid, settings } = context;
  const lists = Math.ceil(grid.capacity / workgroupSize);
  // Long differences come once for each run of sources, and short ones grow with the neighbourhood's volume.
  const wanted = 48 + Math.ceil(6 * settings.support ** 3);
  const capacity = Math.min(wanted, wordsThatFit(buffers.device, lists) - 1);
  const resources = {
    clusterLayout: buffers.uniform('cluster layout', structOf(layout, 'ClusterLayout'), { capacity }),
    clusterLists: buffers.storage('neighbour lists', (capacity + 1) * lists * WORD),
  };
  const builder = await strategyKernel(context, { sources: [layout, build], resources, workgroupSize }, 'build');
  const sources = [lanesSource(buffers.device), layout, gather];
  const compile: Strategy['compile'] = (pairs) =>
    gatherWith(context, pairs, { sources, resources, workgroupSize }, 'eachList', grid.slots);

  return { compileFirst: (pairs) => precededBy(builder.over(grid.slots), compile(pairs)), compile };
}
