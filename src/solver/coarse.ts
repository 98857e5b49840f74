import clearPath from '../../shaders/obstacles/clear-path.wgsl?raw';
import cellSource from '../../shaders/solver/coarse/cell.wgsl?raw';
import gatherSource from '../../shaders/solver/coarse/gather.wgsl?raw';
import interpolate from '../../shaders/solver/coarse/interpolate.wgsl?raw';
import sweepSource from '../../shaders/solver/coarse/sweep.wgsl?raw';
import nozzles from '../../shaders/solver/nozzles.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { inOrder, type Kernel, type Resources, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { occupiedSource } from '../neighbours/counting-sort';
import { chebyshevWeights } from './chebyshev';
import type { Compiler } from './compiler';
import { OVERSHOOT } from './schedule';

/** They carry pressure twice as many cells in a step. More would stiffen the fluid, and make it jitter at rest. */
const SWEEPS = 5;

/** What a shader needs for `smoothMultiplierAt`. */
export const interpolationSources = [clearPath, cellSource, interpolate];

export interface CoarseLevel extends Runnable {
  /** For `interpolationSources`. */
  resources: Resources;
}

const EVEN_WEIGHTS = 'fn weightOfCell(first: u32) -> f32 { return 1.0; }';

/** Solves for the smooth part of the multipliers on the occupied cells, from the `densities` among the resources. */
export async function createCoarseLevel(compiler: Compiler): Promise<CoarseLevel> {
  const { buffers, grid, plain, severalFluids, resources: shared } = compiler;
  const sources = [occupiedSource, clearPath, cellSource];
  const gathering = [...sources, nozzles, gatherSource, severalFluids?.weighCells ?? EVEN_WEIGHTS];
  const [gather, sweepEven, fillOdd, ...weighing] = await Promise.all([
    plain('gather', gathering),
    plain('sweepEven', [...sources, sweepSource]),
    plain('fillOdd', [...sources, sweepSource]),
    ...(severalFluids ? ['weighCells', 'unweighCells'] : []).map((entryPoint) => plain(entryPoint, gathering)),
  ]);
  const resources = {
    cells: buffers.storage('coarse cells', grid.capacity * structOf(cellSource, 'Cell').size),
    values: buffers.storage('coarse multipliers', grid.capacity * 2 * WORD),
    ...(severalFluids && { cellWeights: buffers.storage('weights of coarse cells', grid.capacity * WORD) }),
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
  const overAll = (kernel: Kernel): Runnable => kernel.bind({ ...shared, ...resources }).over(grid.cellThreads);
  const solve = inOrder(overAll(gather), ...sweeps, overHalf(fillOdd, { latest: 0 }));
  const [weigh, unweigh] = weighing.map(overAll);
  return { ...(severalFluids ? inOrder(weigh, solve, unweigh) : solve), resources };
}
