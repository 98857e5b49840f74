import layout from '../../shaders/neighbours/compressed.wgsl?raw';
import build from '../../shaders/neighbours/compressed-build.wgsl?raw';
import gather from '../../shaders/neighbours/compressed-gather.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { compile } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { wordsThatFit } from './lists';
import { gatherByParticle, type Strategy, type StrategyContext, strategyResources, strategyShader } from './strategy';

const constants = { CLUSTER_SIZE: 8 };

/** Builds one compressed list for each cluster of particles. A cluster whose list overflows walks the grid instead. */
export async function compressedStrategy(context: StrategyContext): Promise<Strategy> {
  const { buffers, grid, settings } = context;
  const clusters = Math.ceil(grid.capacity / constants.CLUSTER_SIZE);
  // Long differences come once for each run of clusters, and short ones grow with the neighbourhood's volume.
  const wanted = 16 + Math.ceil(settings.support ** 3);
  const capacity = Math.min(wanted, wordsThatFit(buffers.device, clusters) - 1);
  const resources = {
    clusterLayout: buffers.uniform('cluster layout', structOf(layout, 'ClusterLayout'), { clusters, capacity }),
    clusterLists: buffers.storage('neighbour lists', (capacity + 1) * clusters * WORD),
  };
  const shader = strategyShader(context, 'compressed', [layout, build], constants);
  const builder = (await compile(buffers.device, shader, 'build')).bind({
    ...strategyResources(context),
    ...resources,
  });

  return {
    prepare: (pass) => builder.run(pass, clusters),
    compile: (pairs) => gatherByParticle(context, pairs, { sources: [layout, gather], resources, constants }),
  };
}
