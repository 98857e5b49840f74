import { Vector3 } from 'three/webgpu';
import { type Load, type Loads, WALLS } from '../../../measure/readings';
import type { Simulation } from '../../../simulation/simulation';

/** In diagonals of the tank: the arrow of a force as large as the fluid's weight, and the longest. Obstacles bear far less. */
const LENGTH = { onWall: 0.13, onObstacle: 0.4, most: 0.25 };

/** A force below this part of the fluid's weight has no arrow. */
const FAINTEST = 1e-3;

/** A force in the tank's frame. */
export interface Arrow {
  tail: Vector3;
  head: Vector3;
  /** N. */
  force: number;
  onWall: boolean;
}

/** The point of a force's line of action that is nearest to the centre: on a wall, the centre of pressure. */
function centreOfPressure({ centre, force, torque }: Load): Vector3 {
  const push = new Vector3(...force);
  const offset = push.clone().cross(new Vector3(...torque));
  return offset.divideScalar(push.lengthSq()).add(new Vector3(...centre));
}

/** Lengths follow the square root of the force, so that a steady one can be seen beside an impact. */
export function arrowsOf(
  loads: Loads,
  { scene, scales, capacity }: Pick<Simulation, 'scene' | 'scales' | 'capacity'>,
): Arrow[] {
  const { spacing, speed, depth, density } = scales;
  // Without gravity, this is the force that would stop the fluid within its own depth.
  const weight = (capacity * density * spacing ** 3 * speed ** 2) / Math.max(depth, spacing);
  const size = new Vector3(...scene.tank.size);

  const arrowOf = (load: Load, onWall: boolean): Arrow[] => {
    const force = Math.hypot(...load.force);
    if (!(force > FAINTEST * weight)) return [];
    const tail = onWall ? centreOfPressure(load).clamp(new Vector3(), size) : new Vector3(...load.centre);
    const ofWeight = onWall ? LENGTH.onWall : LENGTH.onObstacle;
    const length = size.length() * Math.min(ofWeight * Math.sqrt(force / weight), LENGTH.most);
    return [{ tail, head: new Vector3(...load.force).setLength(length).add(tail), force, onWall }];
  };
  return [
    ...loads.obstacles.flatMap((load) => arrowOf(load, false)),
    ...WALLS.flatMap((wall) => arrowOf(loads.walls[wall], true)),
  ];
}
