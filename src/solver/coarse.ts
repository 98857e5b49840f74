import clearPath from '../../shaders/obstacles/clear-path.wgsl?raw';
import cellSource from '../../shaders/solver/coarse/cell.wgsl?raw';
import gatherSource from '../../shaders/solver/coarse/gather.wgsl?raw';
import interpolate from '../../shaders/solver/coarse/interpolate.wgsl?raw';
import sweepSource from '../../shaders/solver/coarse/sweep.wgsl?raw';
import nozzles from '../../shaders/solver/nozzles.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { inOrder, type Kernel, type Resources, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { type Grid, occupiedSource } from '../neighbours/counting-sort';
import { chebyshevWeights } from './chebyshev';
import { OVERSHOOT } from './schedule';

/** They carry pressure twice as many cells in a step. More would stiffen the fluid, and make it jitter at rest. */
const SWEEPS = 5;

/** What a shader needs for `smoothMultiplierAt`. */
export const interpolationSources = [clearPath, cellSource, interpolate];

export interface CoarseLevel extends Runnable {
  /** For `interpolationSources`. */
  resources: Resources;
}

/**
 * Solves for the smooth part of the multipliers on the occupied cells, from the `densities` among the resources. `compile`
 * adds the solver's common sources.
 */
export async function createCoarseLevel(
  buffers: Buffers,
  grid: Grid,
  compile: (entryPoint: string, sources: string[]) => Promise<Kernel>,
  shared: Resources,
): Promise<CoarseLevel> {
  const sources = [occupiedSource, clearPath, cellSource];
  const [gather, sweepEven, fillOdd] = await Promise.all([
    compile('gather', [...sources, nozzles, gatherSource]),
    compile('sweepEven', [...sources, sweepSource]),
    compile('fillOdd', [...sources, sweepSource]),
  ]);
  const resources = {
    cells: buffers.storage('coarse cells', grid.capacity * structOf(cellSource, 'Cell').size),
    values: buffers.storage('coarse multipliers', grid.capacity * 2 * WORD),
  };
  const halfOfCells = (): number => Math.ceil(grid.cellThreads() / 2);
  const overHalf = (kernel: Kernel, values: object): Runnable => {
    const sweep = buffers.uniform('sweep', structOf(sweepSource, 'Sweep'), values);
    return kernel.bind({ ...shared, ...resources, sweep }).over(halfOfCells);
  };

  // Each equation is divided by its diagonal, so no eigenvalue is above 1.
  const sweeps = chebyshevWeights(SWEEPS, 1, OVERSHOOT).map((weights, k) =>
    overHalf(sweepEven, { ...weights, latest: (SWEEPS - k) % 2 }),
  );
  const start = gather.bind({ ...shared, ...resources }).over(grid.cellThreads);
  return { ...inOrder(start, ...sweeps, overHalf(fillOdd, { latest: 0 })), resources };
}
