import stressesOff from '../../shaders/solver/stresses/off.wgsl?raw';
import velocitiesSource from '../../shaders/solver/velocities.wgsl?raw';
import { WORD } from '../gpu/buffers';
import type { Runnable } from '../gpu/kernel';
import { POINT_BYTES } from '../neighbours/counting-sort';
import { scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import type { Compiler } from './compiler';
import { hasStressPass } from './stresses';
import { isViscous, type VelocityPasses } from './viscosity';

export type { VelocityPasses };

export const MOTION_BYTES = POINT_BYTES + 2 * WORD;

/** Which of the optional passes a scene's fluid needs. */
export function velocityPassesOf(scene: Scene, scales = scalesOf(scene)): { viscous: boolean; stresses: boolean } {
  return { viscous: isViscous(scales), stresses: hasStressPass(scene, scales) };
}

async function createSinglePass({ pairs, resources, everyone }: Compiler, motions: GPUBuffer): Promise<Runnable> {
  const gather = await pairs('velocities', [stressesOff, velocitiesSource]);
  return gather({ ...resources, samples: motions }, everyone);
}

/** Viscosity, tension and confinement, from the particles and the `motions` that `advance` leaves. */
export async function createVelocityPasses(compiler: Compiler, motions: GPUBuffer): Promise<VelocityPasses> {
  const { viscous, stresses } = velocityPassesOf(compiler.scene, compiler.scales);
  const moved = compiler.scene.solver.method === 'pbf';
  const [effects, viscosity] = await Promise.all([
    stresses
      ? import('./stress-forces').then(({ createStressForces }) => createStressForces(compiler, motions))
      : createSinglePass(compiler, motions),
    viscous
      ? import('./viscous-solve').then(({ createViscousSolve }) => createViscousSolve(compiler, motions, moved))
      : undefined,
  ]);
  return {
    // Viscosity has the last word on a move. Where it mends one already made, the density is measured after it.
    run(pass, sweeps) {
      if (moved) viscosity?.run(pass, sweeps);
      effects.run(pass);
      if (!moved) viscosity?.run(pass, sweeps);
    },
  };
}
