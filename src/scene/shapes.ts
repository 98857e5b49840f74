import {
  displacement,
  fromEuler,
  inverse,
  isTurned,
  minus,
  plus,
  product,
  type Quaternion,
  rotated,
  type Transform,
  toEuler,
} from './rotation';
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

const orientations = new WeakMap<Obstacle, Quaternion>();

/** Its `rotation`. Seeding asks for it at every seed. */
export function orientationOf(obstacle: Obstacle): Quaternion {
  if (!orientations.has(obstacle))
    orientations.set(obstacle, fromEuler(obstacle.shape === 'sphere' ? undefined : obstacle.rotation));
  return orientations.get(obstacle) as Quaternion;
}

export function obstacleDistance(obstacle: Primitive, point: Vector): number {
  if (obstacle.shape === 'box') {
    if (!obstacle.rotation) return boxDistance(obstacle, point);
    const middle = middleOf(obstacle);
    return boxDistance(obstacle, plus(middle, rotated(inverse(orientationOf(obstacle)), minus(point, middle))));
  }
  const { center, radius } = obstacle;
  return Math.hypot(point[0] - center[0], point[1] - center[1], point[2] - center[2]) - radius;
}

export const sizeOf = ({ min, max }: Box): Vector => perAxis((axis) => max[axis] - min[axis]);

export const liesOutside = ({ min, max }: Box, tankSize: Vector): boolean =>
  tankSize.some((size, axis) => min[axis] > size || max[axis] < 0);

export const middleOf = ({ min, max }: Box): Vector => perAxis((axis) => (min[axis] + max[axis]) / 2);

export const cornersOf = ({ min, max }: Box): Vector[] =>
  Array.from({ length: 8 }, (_, corner) => perAxis((axis) => ((corner >> axis) & 1 ? max : min)[axis]));

export const boxAround = (points: readonly Vector[]): Box => ({
  min: perAxis((axis) => Math.min(...points.map((point) => point[axis]))),
  max: perAxis((axis) => Math.max(...points.map((point) => point[axis]))),
});

/** The point by which an obstacle is moved: its centre, or a mesh's own origin. */
export function anchorOf(obstacle: Obstacle): Vector {
  if (obstacle.shape === 'box') return middleOf(obstacle);
  return obstacle.shape === 'sphere' ? obstacle.center : obstacle.position;
}

export function shifted(obstacle: Obstacle, shift: Vector): Obstacle {
  const move = (point: Vector): Vector => perAxis((axis) => point[axis] + shift[axis]);
  if (obstacle.shape === 'sphere') return { ...obstacle, center: move(obstacle.center) };
  if (obstacle.shape === 'mesh') return { ...obstacle, position: move(obstacle.position) };
  return { ...obstacle, min: move(obstacle.min), max: move(obstacle.max) };
}

export function moved(obstacle: Obstacle, transform: Transform): Obstacle {
  const placed = shifted(obstacle, displacement(transform, anchorOf(obstacle)));
  if (placed.shape === 'sphere' || !isTurned(transform.rotation)) return placed;
  return { ...placed, rotation: toEuler(product(transform.rotation, orientationOf(obstacle))) };
}
