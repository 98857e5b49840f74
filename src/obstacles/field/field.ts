import type { Vector } from '../../scene/schema';
import { perAxis } from '../../scene/shapes';

/**
 * Interpolation rounds off the crease that distance has at a sheet, by up to half a cell. With this many cells to a
 * spacing the sheet stays well inside the clearance that particles keep, however thin it is.
 */
export const CELLS_PER_SPACING = 3;

/** Samples along a brick. Its last layer repeats its neighbour's first, so that a cell lies in one brick. */
export const BRICK = 8;
export const BRICK_CELLS = BRICK - 1;
export const BRICK_SAMPLES = BRICK ** 3;

/** In the table, for bricks that are out of reach of the surface. */
export const OUTSIDE = -1;
export const INSIDE = -2;

/** Signed distances from a mesh, sampled in the bricks near it. Lengths are in metres. */
export interface Field {
  origin: Vector;
  cell: number;
  /** Greater distances are given as this. */
  reach: number;
  /** On each axis. */
  bricks: Vector;
  /** For each brick, x first: its slot in `samples`, `OUTSIDE` or `INSIDE`. */
  table: Int32Array;
  samples: Float32Array;
}

export const brickIndex = ({ bricks }: Field, x: number, y: number, z: number): number =>
  x + bricks[0] * (y + bricks[1] * z);

/** The coordinates of the `index`-th point of a box of points, x first. */
export function pointIn([width, height]: readonly number[], index: number): Vector {
  return [index % width, Math.floor(index / width) % height, Math.floor(index / (width * height))];
}

export const sampleIndex = (slot: number, x: number, y: number, z: number): number =>
  slot * BRICK_SAMPLES + x + BRICK * (y + BRICK * z);

/** As `meshSurface` in meshes.wgsl. */
export function fieldDistance(field: Field, point: ArrayLike<number>): number {
  const { origin, cell, reach, bricks, table, samples } = field;
  const place = perAxis((axis) => (point[axis] - origin[axis]) / cell);
  const brick = perAxis((axis) => Math.floor(place[axis] / BRICK_CELLS));
  if (brick.some((at, axis) => !(at >= 0 && at < bricks[axis]))) return reach;
  const slot = table[brickIndex(field, ...brick)];
  if (slot < 0) return slot === INSIDE ? -reach : reach;

  const along = (axis: number, first: number): number => {
    if (axis < 0) return samples[first];
    const part = place[axis] % 1;
    return (1 - part) * along(axis - 1, first) + part * along(axis - 1, first + BRICK ** axis);
  };
  return along(2, sampleIndex(slot, ...perAxis((axis) => Math.floor(place[axis]) % BRICK_CELLS)));
}
