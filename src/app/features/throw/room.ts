import { emitterBounds } from '../../../scene/emitters';
import { obstacleBounds } from '../../../scene/mesh';
import type { Scene, Vector } from '../../../scene/schema';
import { type Box, perAxis } from '../../../scene/shapes';

/** What is in the tank at one moment. */
export interface Crowd {
  /** Three numbers for each particle. */
  fluid: Float32Array;
  solids: readonly Box[];
  spacing: number;
}

/** A place for a body's middle. */
export interface Spot {
  centre: Vector;
  /** How many particles lie under it, and how far below it the highest does, m. */
  wetness: number;
  drop: number;
  /** Whether an obstacle lies between it and the floor. */
  overSolid: boolean;
}

/** Places to try along the longer side of the floor, along the shorter, and upwards. */
const TRIES = { long: 9, short: 3, up: 12 };

const overlapsOn = (axis: number, { min, max }: Box, centre: Vector, half: Vector): boolean =>
  min[axis] < centre[axis] + half[axis] && max[axis] > centre[axis] - half[axis];

function fluidUnder({ fluid }: Crowd, [x, , z]: Vector, half: Vector): { top: number; wetness: number } {
  let [top, wetness] = [0, 0];
  for (let at = 0; at < fluid.length; at += 3) {
    if (Math.abs(fluid[at] - x) > half[0] || Math.abs(fluid[at + 2] - z) > half[2]) continue;
    top = Math.max(top, fluid[at + 1]);
    wetness++;
  }
  return { top, wetness };
}

/**
 * Where a box of this size could appear. It becomes part of the scene, so it should be clear of the fluid and the solids
 * both as they are now and as they start. In a tank too full for that, it is clear only of the solids as they are now.
 */
export function spotsFor(size: Vector, scene: Scene, crowd: Crowd): Spot[] {
  const tank = scene.tank.size;
  const half = perAxis((axis) => size[axis] / 2 + crowd.spacing / 2);
  const places = (axis: number, count: number): number[] => {
    const room = Math.max(tank[axis] - 2 * half[axis], 0);
    return Array.from({ length: count }, (_, k) => tank[axis] / 2 + room * (k / (count - 1) - 0.5));
  };
  const [alongX, alongZ] = tank[0] >= tank[2] ? [TRIES.long, TRIES.short] : [TRIES.short, TRIES.long];
  const spots = places(0, alongX).flatMap((x) =>
    places(2, alongZ).flatMap((z): Spot[] => {
      const { top, wetness } = fluidUnder(crowd, [x, 0, z], half);
      const overSolid = crowd.solids.some((box) => [0, 2].every((axis) => overlapsOn(axis, box, [x, 0, z], half)));
      return places(1, TRIES.up).map((y) => ({ centre: [x, y, z], wetness, drop: y - half[1] - top, overSolid }));
    }),
  );

  const clearOf = (boxes: readonly Box[]) => (spot: Spot) =>
    !boxes.some((box) => [0, 1, 2].every((axis) => overlapsOn(axis, box, spot.centre, half)));
  const starts = scene.obstacles.map((obstacle) => obstacleBounds(scene, obstacle));
  const wishes = [
    ({ drop }: Spot) => drop >= 0,
    clearOf(starts),
    clearOf([...scene.blocks, ...scene.emitters.map(emitterBounds)]),
  ];
  return wishes.reduce(
    (left, wish) => (left.some(wish) ? left.filter(wish) : left),
    spots.filter(clearOf(crowd.solids)),
  );
}
