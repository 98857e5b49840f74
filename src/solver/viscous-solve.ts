import nozzles from '../../shaders/solver/nozzles.wgsl?raw';
import crowdingSource from '../../shaders/solver/viscosity/crowding.wgsl?raw';
import endsSource from '../../shaders/solver/viscosity/ends.wgsl?raw';
import solve from '../../shaders/solver/viscosity/solve.wgsl?raw';
import sweepSource from '../../shaders/solver/viscosity/sweep.wgsl?raw';
import { structOf } from '../gpu/shader';
import type { Compiler } from './compiler';
import type { VelocityPasses } from './viscosity';

/**
 * Implicit viscosity and the solids' grip. It leaves its result in the particles and in `motions`. `moved` says whether
 * the particles have already moved by the velocities that it changes.
 */
export async function createViscousSolve(
  compiler: Compiler,
  motions: GPUBuffer,
  moved: boolean,
): Promise<VelocityPasses> {
  const { buffers, grid, everyone } = compiler;
  const ends = [`const MOVED = ${moved};`, nozzles, solve, endsSource];
  const [beginKernel, crowdingGather, sweepGather, endKernel] = await Promise.all([
    compiler.plain('beginViscosity', ends),
    compiler.pairs('crowding', [solve, crowdingSource]),
    compiler.pairs('viscosity', [solve, sweepSource]),
    compiler.plain('endViscosity', ends),
  ]);

  const solves = buffers.storage('viscous solve', grid.capacity * structOf(solve, 'Solve').size);
  const resources = { ...compiler.resources, solves, motions, givens: grid.sorted };
  // The passes alternate between these two, each reading what the last wrote.
  const both = [motions, buffers.storage('viscous samples', motions.size)];
  const reading = (k: number) => ({ ...resources, samples: both[k], nextSamples: both[1 - k] });
  const begin = beginKernel.bind(reading(0)).over(grid.slots);
  const crowding = crowdingGather(reading(1), everyone);
  const turns = [0, 1].map((k) => sweepGather(reading(k), everyone));
  const end = endKernel.bind(resources).over(grid.slots);

  return {
    run(pass, sweeps) {
      if (sweeps === 0) return;
      begin.run(pass);
      crowding.run(pass);
      for (let sweep = 0; sweep < sweeps; sweep++) turns[sweep % 2].run(pass);
      end.run(pass);
    },
  };
}
