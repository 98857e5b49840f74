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

export function obstacleDistance(obstacle: Obstacle, point: Vector): number {
  if (obstacle.shape === 'box') return boxDistance(obstacle, point);
  const { center, radius } = obstacle;
  return Math.hypot(point[0] - center[0], point[1] - center[1], point[2] - center[2]) - radius;
}

export function centreOf(obstacle: Obstacle): Vector {
  return obstacle.shape === 'sphere'
    ? obstacle.center
    : perAxis((axis) => (obstacle.min[axis] + obstacle.max[axis]) / 2);
}

export function shifted(obstacle: Obstacle, shift: Vector): Obstacle {
  const moved = (point: Vector): Vector => perAxis((axis) => point[axis] + shift[axis]);
  if (obstacle.shape === 'sphere') return { ...obstacle, center: moved(obstacle.center) };
  return { ...obstacle, min: moved(obstacle.min), max: moved(obstacle.max) };
}
