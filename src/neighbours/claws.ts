import hits from '../../shaders/neighbours/hits.wgsl?raw';
import fixedSum from '../../shaders/neighbours/tiles/fixed-sum.wgsl?raw';
import keptHits from '../../shaders/neighbours/tiles/kept-hits.wgsl?raw';
import masksSource from '../../shaders/neighbours/tiles/masks.wgsl?raw';
import mutual from '../../shaders/neighbours/tiles/mutual.wgsl?raw';
import oneWay from '../../shaders/neighbours/tiles/one-way.wgsl?raw';
import search from '../../shaders/neighbours/tiles/search.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { largestBinding } from '../gpu/device';
import { inOrder } from '../gpu/kernel';
import { type Constants, structOf } from '../gpu/shader';
import { InputError } from '../scene/errors';
import { withCommas } from '../scene/numbers';
import { POINT_BYTES } from './counting-sort';
import { listsStrategy, wordsThatFit } from './lists';
import {
  type Gather,
  gatherByParticle,
  type PairPass,
  precededBy,
  type Strategy,
  type StrategyContext,
  strategyKernel,
} from './strategy';
import { termCount } from './sums';
import { createTiles, type Tiles } from './tiles';

/** Room in a mask above the particles that a range holds at rest. */
const HEADROOM = 1.3;

/** Tiles with load-balanced warps. They search once in a step, or in every pass as the paper's experiment does. */
export async function clawsStrategy(context: StrategyContext): Promise<Strategy> {
  const { rows, commutative, keep } = context.settings.claws;
  const tiles = await createTiles(context, context.settings.claws);
  const constants = { RANGES: rows ? 9 : 27, COMMUTATIVE: commutative };
  if (keep) return searchingOnce(context, tiles, constants);

  const compile: Strategy['compile'] = (pairs) =>
    commutative ? mutualPass(context, tiles, pairs, constants) : tiles.gather(pairs, { sources: [oneWay], constants });
  return { compileFirst: (pairs) => precededBy(tiles.find, compile(pairs)), compile };
}

/** The search sets bits in masks, which the first pass turns into lists for the others. */
async function searchingOnce(context: StrategyContext, tiles: Tiles, parts: { RANGES: number }): Promise<Strategy> {
  const { buffers, grid, settings } = context;
  const wanted = Math.ceil((HEADROOM * (27 / parts.RANGES) * settings.support ** 3) / 32);
  const MASK_WORDS = Math.min(wanted, wordsThatFit(buffers.device, parts.RANGES * grid.capacity));
  const constants = { ...parts, MASK_WORDS };
  const resources = { masks: buffers.storage('hit masks', parts.RANGES * MASK_WORDS * grid.capacity * WORD) };

  const searching = tiles.loop(POINT_BYTES / WORD, { sources: [hits, masksSource, search], resources, constants });
  const searcher = await strategyKernel(context, searching, 'eachTile');
  const lists = await listsStrategy(context, { sources: [masksSource, keptHits], resources, constants });
  const findHits = inOrder(tiles.find, searcher.over(tiles.extent));
  return { ...lists, compileFirst: (pairs) => precededBy(findHits, lists.compileFirst(pairs)) };
}

async function mutualPass(
  context: StrategyContext,
  tiles: Tiles,
  pairs: PairPass,
  constants: Constants,
): Promise<Gather> {
  const { buffers, grid } = context;
  const { size } = structOf(fixedSum, 'FixedSum', { TERMS: termCount(pairs) });
  const most = Math.floor(largestBinding(buffers.device) / size);
  if (grid.capacity > most) {
    const limit = `searching in every pass, "claws" takes at most ${withCommas(most)} particles on this GPU`;
    throw new InputError(`solver.claws.keep: ${limit}; keep the hits, or use fewer particles`);
  }
  const resources = { fixedSums: buffers.storage('fixed-point sums', grid.capacity * size) };
  const gathers = await Promise.all([
    tiles.gather(pairs, { sources: [mutual], resources, constants }),
    gatherByParticle(context, pairs, { sources: [fixedSum, mutual], resources }),
  ]);
  return (passResources, selection) => inOrder(...gathers.map((gather) => gather(passResources, selection)));
}
