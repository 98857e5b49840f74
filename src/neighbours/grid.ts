import gather from '../../shaders/neighbours/grid-gather.wgsl?raw';
import hits from '../../shaders/neighbours/hits.wgsl?raw';
import { gatherByParticle, type Strategy, type StrategyContext } from './strategy';

/** Walks the rows around each particle in every pass. It needs no memory of its own. */
export async function gridStrategy(context: StrategyContext): Promise<Strategy> {
  const compile: Strategy['compile'] = (pairs) => gatherByParticle(context, pairs, { sources: [hits, gather] });
  return { compileFirst: compile, compile };
}
