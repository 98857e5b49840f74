import source from '../../shaders/solver/brush.wgsl?raw';
import { structOf } from '../gpu/shader';
import type { Scales } from '../scene/scales';
import type { Vector } from '../scene/schema';
import { perAxis } from '../scene/shapes';

export const brushStruct = structOf(source, 'Brush');

/** In units of the scene's speed. */
const FASTEST = 2;

/** A pointer in the fluid, in the tank's coordinates. */
export interface Brush {
  origin: Vector;
  /** Of the pointer's ray: a unit vector. */
  direction: Vector;
  /** m. */
  radius: number;
  /** m/s. */
  velocity: Vector;
}

export function brushValues(brush: Brush | undefined, { speed }: Scales): Partial<Brush> & { grip: number } {
  if (!brush) return { grip: 0 };
  const slowed = Math.min(1, (FASTEST * speed) / Math.hypot(...brush.velocity));
  // Fluid that crosses the brush at the fastest speed is nearly caught.
  return {
    ...brush,
    velocity: perAxis((axis) => slowed * brush.velocity[axis]),
    grip: (2 * FASTEST * speed) / brush.radius,
  };
}
