import prefix from '../../shaders/gpu/prefix.wgsl?raw';
import fixedSum from '../../shaders/neighbours/tiles/fixed-sum.wgsl?raw';
import markSource from '../../shaders/neighbours/tiles/mark.wgsl?raw';
import schedule from '../../shaders/neighbours/tiles/schedule.wgsl?raw';
import sums from '../../shaders/neighbours/tiles/sums.wgsl?raw';
import tile from '../../shaders/neighbours/tiles/tile.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { createCompaction } from '../gpu/compaction';
import { compile, type Extent, inOrder, type Runnable } from '../gpu/kernel';
import { lanesSource } from '../gpu/lanes';
import { structOf } from '../gpu/shader';
import { type Gather, gatherWith, type Loop, type PairPass, type StrategyContext } from './strategy';
import { sampleWords, termCount } from './sums';

/** A tile is about this many particles wide, so it holds some hundreds at any support. */
const WIDTH_IN_SPACINGS = 8;
/** With its border, at the narrowest support. A workgroup has a lane for each. */
const MOST_TILE_CELLS = 6 ** 3;
const WORKGROUP_SIZE = 256;
/** What the tables and the counters leave of the 16 kB of workgroup memory that WebGPU promises. */
const STAGING_BYTES = 11_800;

interface TileOptions {
  /** Whether the border is nine rows of tiles, and not 27 tiles. */
  rows: boolean;
  balance: boolean;
}

export interface Tiles {
  /** Lists the occupied tiles, after each sort. */
  find: Runnable;
  /** A workgroup for each of them. */
  extent: Extent;
  /** Completes a loop that stages this many words for each particle. Its entry point is `eachTile`. */
  loop(wordsStaged: number, own: Loop): Loop;
  /** Compiles a pair pass that searches the tiles, around a loop that supplies what sums.wgsl asks for. */
  gather(pairs: PairPass, own: Loop): Promise<Gather>;
}

/** `TileLayout` in tile.wgsl. */
function layoutOf(width: number, rows: boolean): { cells: number[][]; regions: number[][] } {
  const side = width + 2;
  const all = Array.from({ length: side ** 3 }, (_, index) => {
    const coordinates = [1, side, side * side].map((stride) => Math.floor(index / stride) % side);
    const [x, y, z] = coordinates.map((value) => Number(value > 0) + Number(value > width));
    // Of the 27 tiles, where this one is the 13th.
    return { coordinates, tile: x + 3 * y + 9 * z };
  });
  const listed = all.filter(({ tile }) => tile === 13);
  const regions = Array.from({ length: rows ? 9 : 27 }, (_, region) => {
    const first = listed.length;
    listed.push(...all.filter(({ tile }) => tile !== 13 && (rows ? Math.floor(tile / 3) : tile) === region));
    return [first, listed.length, 0, 0];
  });
  return { cells: listed.map(({ coordinates, tile }) => [...coordinates, Number(tile < 13)]), regions };
}

export async function createTiles(context: StrategyContext, { rows, balance }: TileOptions): Promise<Tiles> {
  const { buffers, grid, settings } = context;
  const TILE = Math.round(WIDTH_IN_SPACINGS / settings.support);
  const compaction = await createCompaction(buffers, { items: grid.capacity, topLevel: 1, itemsPerWorkgroup: 1 });
  const { enlisting } = compaction;
  const marking = grid.shader('tiles', [enlisting.source, markSource], { ...enlisting.constants, TILE });
  const mark = (await compile(buffers.device, marking, 'markTiles')).bind({ ...grid.resources, ...enlisting.toEnlist });
  const extent = compaction.atLeast(1);

  const { cells, regions } = layoutOf(TILE, rows);
  const struct = structOf(tile, 'TileLayout', { MOST_TILE_CELLS });
  const tileLayout = buffers.uniform('tile layout', struct, { cells: cells.flat(), regions: regions.flat() });
  const constants = { TILE, MOST_TILE_CELLS, REGIONS: regions.length, BALANCE: balance };

  const loop: Tiles['loop'] = (wordsStaged, own) => ({
    sources: [prefix, lanesSource(buffers.device), tile, schedule, ...own.sources],
    resources: { tileLayout, tileCount: extent, tiles: compaction.list, ...own.resources },
    constants: { ...constants, STAGED: Math.floor(STAGING_BYTES / (wordsStaged * WORD)), ...own.constants },
    workgroupSize: WORKGROUP_SIZE,
  });

  return {
    find: inOrder(compaction.clear, mark.over(grid.slots), compaction),
    extent,
    loop,
    gather(pairs, own) {
      const words = sampleWords(pairs) + termCount(pairs) + 1;
      const summing = loop(words, { ...own, sources: [fixedSum, sums, ...own.sources] });
      return gatherWith(context, pairs, summing, 'eachTile', extent);
    },
  };
}
