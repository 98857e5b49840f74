import type { Obstacle, Vector } from './schema';

export interface Box {
  min: Vector;
  max: Vector;
}

export const perAxis = (part: (axis: number) => number): Vector => [part(0), part(1), part(2)];

/** Signed distance from a box: negative inside. */
export function boxDistance({ min, max }: Box, point: Vector): number {
  const x = Math.max(min[0] - point[0], point[0] - max[0]);
  const y = Math.max(min[1] - point[1], point[1] - max[1]);
  const z = Math.max(min[2] - point[2], point[2] - max[2]);
  const outside = Math.sqrt(Math.max(x, 0) ** 2 + Math.max(y, 0) ** 2 + Math.max(z, 0) ** 2);
  return outside + Math.min(Math.max(x, y, z), 0);
}

/** An obstacle whose distance is a formula. */
export type Primitive = Exclude<Obstacle, { shape: 'mesh' }>;

export const isPrimitive = (obstacle: Obstacle): obstacle is Primitive => obstacle.shape !== 'mesh';

export function obstacleDistance(obstacle: Primitive, point: Vector): number {
  if (obstacle.shape === 'box') return boxDistance(obstacle, point);
  const { center, radius } = obstacle;
  return Math.hypot(point[0] - center[0], point[1] - center[1], point[2] - center[2]) - radius;
}

export const sizeOf = ({ min, max }: Box): Vector => perAxis((axis) => max[axis] - min[axis]);

export const liesOutside = ({ min, max }: Box, tankSize: Vector): boolean =>
  tankSize.some((size, axis) => min[axis] > size || max[axis] < 0);

export const middleOf = ({ min, max }: Box): Vector => perAxis((axis) => (min[axis] + max[axis]) / 2);

/** The point by which an obstacle is moved: its centre, or a mesh's own origin. */
export function anchorOf(obstacle: Obstacle): Vector {
  if (obstacle.shape === 'box') return middleOf(obstacle);
  return obstacle.shape === 'sphere' ? obstacle.center : obstacle.position;
}

export function shifted(obstacle: Obstacle, shift: Vector): Obstacle {
  const moved = (point: Vector): Vector => perAxis((axis) => point[axis] + shift[axis]);
  if (obstacle.shape === 'sphere') return { ...obstacle, center: moved(obstacle.center) };
  if (obstacle.shape === 'mesh') return { ...obstacle, position: moved(obstacle.position) };
  return { ...obstacle, min: moved(obstacle.min), max: moved(obstacle.max) };
}
