import { isFree } from '../scene/body';
import { isMesh } from '../scene/mesh';
import { cross, minus, plus, product, type Quaternion, times } from '../scene/rotation';
import type { Vector } from '../scene/schema';
import { orientationOf, perAxis } from '../scene/shapes';
import type { Simulation } from '../simulation/simulation';
import { FIRST_POSE, SOLID_NUMBERS } from '../solver/loads';
import { type Load, type Loads, WALLS } from './readings';

/** Notes where the solids now are. What it returns makes sense of the words of `Simulation.loads` when they arrive. */
export function loadsDecoder({ scene, solids }: Simulation): (words: Float32Array) => Loads {
  const { size } = scene.tank;
  const next = { ...SOLID_NUMBERS };
  const obstacles = scene.obstacles.map((obstacle, k) => ({
    solid: isMesh(obstacle) ? next.FIRST_MESH++ : next.FIRST_OBSTACLE++,
    ...solids.poseOf(k),
  }));

  return (words) => {
    const loadOn = (solid: number, centre: Vector): Load => {
      const [force, aboutMiddleOfTank] = [0, 3].map((first) => perAxis((axis) => words[6 * solid + first + axis]));
      return { centre, force, torque: plus(aboutMiddleOfTank, cross(minus(times(size, 0.5), centre), force)) };
    };
    const posed = obstacles.map((known, k) => {
      if (!isFree(scene.obstacles[k])) return known;
      const [x, y, z, ...turn] = words.subarray(FIRST_POSE + 7 * k, FIRST_POSE + 7 * (k + 1));
      const orientation = product(turn as Quaternion, orientationOf(scene.obstacles[k]));
      return { solid: known.solid, centre: [x, y, z] as Vector, orientation };
    });
    const middleOfWall = (wall: number): Vector =>
      perAxis((axis) => size[axis] * (axis === wall >> 1 ? wall % 2 : 1 / 2));
    return {
      obstacles: posed.map(({ solid, centre, orientation }) => ({ ...loadOn(solid, centre), orientation })),
      walls: Object.fromEntries(WALLS.map((name, wall) => [name, loadOn(wall, middleOfWall(wall))])) as Loads['walls'],
    };
  };
}
