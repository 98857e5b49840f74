import velocitiesSource from '../../shaders/solver/velocities.wgsl?raw';
import { WORD } from '../gpu/buffers';
import type { Pass, Runnable } from '../gpu/kernel';
import { POINT_BYTES } from '../neighbours/counting-sort';
import type { Compiler } from './compiler';

export const MOTION_BYTES = POINT_BYTES + 2 * WORD;

export interface VelocityPasses {
  run(pass: Pass, sweeps: number): void;
}

/** Viscosity, tension and confinement, from the `motions` that `advance` leaves. */
export async function createVelocityPasses(compiler: Compiler, motions: GPUBuffer): Promise<VelocityPasses> {
  const { buffers, grid, resources, everyone } = compiler;
  const gather = await compiler.pairs('velocities', [velocitiesSource]);
  const both = [motions, buffers.storage('motions', grid.capacity * MOTION_BYTES)];
  // Sweeps alternate between these two, each reading what the other wrote.
  const turns: Runnable[] = both.map((samples, k) =>
    gather({ ...resources, samples, nextMotions: both[1 - k] }, everyone),
  );
  return {
    run(pass, sweeps) {
      for (let sweep = 0; sweep < sweeps; sweep++) turns[sweep % 2].run(pass);
    },
  };
}
