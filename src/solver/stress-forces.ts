import forcesSource from '../../shaders/solver/stresses/forces.wgsl?raw';
import show from '../../shaders/solver/stresses/show.wgsl?raw';
import stress from '../../shaders/solver/stresses/stress.wgsl?raw';
import velocitiesSource from '../../shaders/solver/velocities.wgsl?raw';
import { inOrder, type Runnable } from '../gpu/kernel';
import type { Compiler } from './compiler';

/** The velocity pass, and then tension and confinement as equal and opposite forces between pairs. */
export async function createStressForces(compiler: Compiler, motions: GPUBuffer): Promise<Runnable> {
  const { buffers, resources, everyone } = compiler;
  const [measure, apply] = await Promise.all([
    compiler.pairs('velocities', [stress, show, velocitiesSource]),
    compiler.pairs('stresses', [stress, forcesSource]),
  ]);
  const stresses = buffers.storage('surface stresses', motions.size);
  return inOrder(
    measure({ ...resources, samples: motions, nextSamples: stresses }, everyone),
    apply({ ...resources, samples: stresses }, everyone),
  );
}
