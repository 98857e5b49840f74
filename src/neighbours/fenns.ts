import oneWay from '../../shaders/neighbours/tiles/one-way.wgsl?raw';
import { precededBy, type Strategy, type StrategyContext } from './strategy';
import { createTiles } from './tiles';

/** A workgroup for each tile searches in every pass, with a warp for each of the tiles around it. */
export async function fennsStrategy(context: StrategyContext): Promise<Strategy> {
  const tiles = await createTiles(context, { rows: false, balance: false });
  const compile: Strategy['compile'] = (pairs) => tiles.gather(pairs, { sources: [oneWay] });
  return { compileFirst: (pairs) => precededBy(tiles.find, compile(pairs)), compile };
}
