import type { Vector } from './schema';

/** A unit quaternion: x, y, z and w. */
export type Quaternion = [number, number, number, number];

export const UNTURNED: Quaternion = [0, 0, 0, 1];
export const RADIANS_PER_DEGREE = Math.PI / 180;

export const cross = ([a, b, c]: readonly number[], [x, y, z]: readonly number[]): Vector => [
  b * z - c * y,
  c * x - a * z,
  a * y - b * x,
];
export const plus = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = ([x, y, z]: readonly number[], factor: number): Vector => [x * factor, y * factor, z * factor];

export const isTurned = ([x, y, z]: Quaternion): boolean => x !== 0 || y !== 0 || z !== 0;

export const inverse = ([x, y, z, w]: Quaternion): Quaternion => [-x, -y, -z, w];

/** `b` and then `a`. */
export function product(a: Quaternion, b: Quaternion): Quaternion {
  const axis = plus(plus(times(b, a[3]), times(a, b[3])), cross(a, b));
  return [...axis, a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2]];
}

export function rotated(rotation: Quaternion, vector: Vector): Vector {
  const twice = times(cross(rotation, vector), 2);
  return plus(vector, plus(times(twice, rotation[3]), cross(rotation, twice)));
}

/** About a vector, by its length in radians. */
export function fromRotationVector(vector: Vector): Quaternion {
  const angle = Math.hypot(...vector);
  return angle > 0 ? [...times(vector, Math.sin(angle / 2) / angle), Math.cos(angle / 2)] : UNTURNED;
}

/** The shorter way round. */
export function toRotationVector([x, y, z, w]: Quaternion): Vector {
  const sine = Math.hypot(x, y, z);
  return times([x, y, z], sine > 0 ? (2 * Math.atan(sine / w)) / sine : 0);
}

/** Degrees about x, y and z, in the Euler order XYZ of three.js. */
export function fromEuler([x, y, z]: Vector = [0, 0, 0]): Quaternion {
  const about = (degrees: Vector): Quaternion => fromRotationVector(times(degrees, RADIANS_PER_DEGREE));
  return product(about([x, 0, 0]), product(about([0, y, 0]), about([0, 0, z])));
}

export function toEuler(rotation: Quaternion): Vector {
  const [x, y, z] = [rotated(rotation, [1, 0, 0]), rotated(rotation, [0, 1, 0]), rotated(rotation, [0, 0, 1])];
  const level = Math.hypot(x[0], y[0]);
  // At a quarter turn about y, the other two axes coincide.
  const [first, last] = level > 1e-8 ? [Math.atan2(-z[1], z[2]), Math.atan2(-y[0], x[0])] : [Math.atan2(y[2], y[1]), 0];
  return times([first, Math.atan2(z[0], level), last], 1 / RADIANS_PER_DEGREE);
}

/** A rigid motion: a rotation about the origin, and then a translation in metres. */
export interface Transform {
  rotation: Quaternion;
  translation: Vector;
}

export const UNMOVED: Transform = { rotation: UNTURNED, translation: [0, 0, 0] };

export const transformed = ({ rotation, translation }: Transform, point: Vector): Vector =>
  plus(rotated(rotation, point), translation);

export const untransformed = ({ rotation, translation }: Transform, point: Vector): Vector =>
  rotated(inverse(rotation), minus(point, translation));

/** How far it moves a point. Without a rotation, that is exactly its translation. */
export const displacement = ({ rotation, translation }: Transform, point: Vector): Vector =>
  plus(minus(rotated(rotation, point), point), translation);

/** What takes a body from one place to the other. */
export function transformBetween(from: Transform, to: Transform): Transform {
  const rotation = product(to.rotation, inverse(from.rotation));
  return { rotation, translation: minus(to.translation, rotated(rotation, from.translation)) };
}
