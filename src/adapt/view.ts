import type { Vector } from '../scene/schema';
import { boxDistance, perAxis } from '../scene/shapes';

/** What the camera saw in the last frame. Matrices are column-major, with WebGPU's depth from 0 (near) to 1. */
export interface View {
  /** From the tank's coordinates to the camera's, which looks along -z. */
  viewMatrix: ArrayLike<number>;
  projection: ArrayLike<number>;
  inverseProjection: ArrayLike<number>;
  /** The splats' depth buffer, not multisampled. DTVS needs it, and goes on reading it until it is given another. */
  depth?: GPUTexture;
}

export interface Falloff {
  model: 'dtc' | 'dtvs';
  tankSize: Vector;
  /** m. */
  spacing: number;
  /** The support radius, m. */
  radius: number;
}

/** In spacings: a particle this far behind the depth is at the surface. Splats have radii from 0.6 to 0.95. */
const SHOWING = 0.7;

/** The distances, in metres, at which particles get the most and the least iterations. */
export function falloffFor({ model, tankSize, spacing, radius }: Falloff, view: View): { near: number; far: number } {
  // Those that show get the most, and their neighbours less.
  if (model === 'dtvs') return { near: SHOWING * spacing, far: SHOWING * spacing + radius };

  const m = view.viewMatrix;
  const eye = perAxis((axis) => -(m[4 * axis] * m[12] + m[4 * axis + 1] * m[13] + m[4 * axis + 2] * m[14]));
  return {
    near: Math.max(0, boxDistance({ min: [0, 0, 0], max: tankSize }, eye)),
    far: Math.hypot(...perAxis((axis) => Math.max(eye[axis], tankSize[axis] - eye[axis]))),
  };
}
