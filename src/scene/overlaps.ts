import { isFree } from './body';
import { partnerOf } from './joint';
import { significant } from './numbers';
import type { Scene, Vector } from './schema';
import { type Box, isPrimitive, middleOf, perAxis, sizeOf } from './shapes';

/** Of the smaller body's diagonal. Less is the rounding of a body that was meant to rest on something. */
const NOTICED = 0.02;

/** In spacings: how far a mesh's distances may be out. */
const FIELD_ERROR = 0.17;

/** Points along each side of a box that is searched, and how often the search closes in on the deepest. */
const SIDE = 7;
const ROUNDS = 3;

interface Solids {
  boundsOf(index: number): Box;
  /** Signed, m. A mesh knows it only to about a spacing away. */
  distanceTo(index: number, point: Vector): number;
}

/** The greatest of a function in a box. */
function greatestIn(box: Box, valueAt: (point: Vector) => number): number {
  let [middle, size, greatest] = [middleOf(box), sizeOf(box), Number.NEGATIVE_INFINITY];
  for (let round = 0; round < ROUNDS; round++) {
    const around = middle;
    for (let k = 0; k < SIDE ** 3; k++) {
      const point = perAxis(
        (axis) => around[axis] + size[axis] * (((Math.floor(k / SIDE ** axis) % SIDE) + 0.5) / SIDE - 0.5),
      );
      const value = valueAt(point);
      if (value > greatest) [middle, greatest] = [point, value];
    }
    size = perAxis((axis) => (2 * size[axis]) / SIDE);
  }
  return greatest;
}

/** Free bodies that start partly outside the tank, or inside an obstacle that they are not joined to. */
export function* overlapsIn({ obstacles, tank }: Scene, spacing: number, solids: Solids): Generator<string> {
  const keyOf = (k: number): string => `obstacles[${k}]${obstacles[k].name ? ` (${obstacles[k].name})` : ''}`;
  const bounds = obstacles.map((_, k) => solids.boundsOf(k));
  const noticed = bounds.map((box) => NOTICED * Math.hypot(...sizeOf(box)));
  const isJoined = (a: number, b: number): boolean =>
    !!obstacles[a].joint && partnerOf(obstacles[a].joint, obstacles) === b;

  for (const [k, obstacle] of obstacles.entries()) {
    if (!isFree(obstacle)) continue;
    const { min, max } = bounds[k];
    const beyond = Math.max(...perAxis((axis) => Math.max(-min[axis], max[axis] - tank.size[axis])));
    if (sizeOf(bounds[k]).some((side, axis) => side > tank.size[axis] + noticed[k]) && !obstacle.joint)
      yield `${keyOf(k)}: is too large for the tank, and may jam in it`;
    else if (beyond > noticed[k] && !obstacle.joint)
      yield `${keyOf(k)}: starts ${significant(beyond, 2)} m beyond a wall of the tank, and is eased in`;

    const inside = obstacles.findIndex((other, j) => {
      if (j === k || (isFree(other) && j > k) || isJoined(k, j) || isJoined(j, k)) return false;
      const isExact = isPrimitive(obstacle) && isPrimitive(other);
      const least = Math.max(Math.min(noticed[k], noticed[j], spacing / 2), isExact ? 0 : FIELD_ERROR * spacing);
      const shared = {
        min: perAxis((axis) => Math.max(min[axis], bounds[j].min[axis] - least / 2)),
        max: perAxis((axis) => Math.min(max[axis], bounds[j].max[axis] + least / 2)),
      };
      if (sizeOf(shared).some((side) => side < 0.9 * least)) return false;
      // No point is deeper in one of two solids than it is far from the other, unless they overlap.
      const known = isExact ? Number.POSITIVE_INFINITY : spacing;
      const depthAt = (point: Vector): number =>
        -Math.max(solids.distanceTo(k, point), -known) - Math.max(solids.distanceTo(j, point), -known);
      return greatestIn(shared, depthAt) > least;
    });
    if (inside >= 0) yield `${keyOf(k)}: starts inside ${keyOf(inside)}, and is eased out`;
  }
}
