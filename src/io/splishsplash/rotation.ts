import type { Vector } from '../../scene/schema';
import { perAxis } from '../../scene/shapes';
import { tidy } from './format';

interface Turned {
  rotationAxis: Vector;
  /** Radians. */
  rotationAngle: number;
}

export const degrees = (radians: number): number => tidy((radians * 180) / Math.PI);

/** Where x, y and z end up, by Rodrigues' formula. */
export function turnedAxes({ rotationAxis, rotationAngle }: Turned): Vector[] {
  const length = Math.hypot(...rotationAxis);
  const [x, y, z] = rotationAxis.map((part) => (length > 0 ? part / length : 0));
  const [cos, sin] = length > 0 ? [Math.cos(rotationAngle), Math.sin(rotationAngle)] : [1, 0];
  const crossed = [
    [0, z, -y],
    [-z, 0, x],
    [y, -x, 0],
  ];
  return [x, y, z].map((part, from) =>
    perAxis((to) => (from === to ? cos : 0) + sin * crossed[from][to] + (1 - cos) * part * [x, y, z][to]),
  );
}

/** The same turn as a mesh obstacle's `rotation`. */
export function eulerOf(turned: Turned): Vector {
  const [x, y, z] = turnedAxes(turned);
  const level = Math.hypot(z[1], z[2]);
  const pitch = degrees(Math.atan2(z[0], level));
  // At a right angle about y, the turns about x and z are one and the same.
  if (level < 1e-7) return [degrees(Math.atan2(y[2], y[1])), pitch, 0];
  return [degrees(Math.atan2(-z[1], z[2])), pitch, degrees(Math.atan2(-y[0], x[0]))];
}
