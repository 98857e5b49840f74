import { isMesh } from '../scene/mesh';
import { cross, minus, plus, times } from '../scene/rotation';
import type { Vector } from '../scene/schema';
import { perAxis } from '../scene/shapes';
import type { Simulation } from '../simulation/simulation';
import { SOLID_NUMBERS } from '../solver/loads';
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
    const middleOfWall = (wall: number): Vector =>
      perAxis((axis) => size[axis] * (axis === wall >> 1 ? wall % 2 : 1 / 2));
    return {
      obstacles: obstacles.map(({ solid, centre, orientation }) => ({ ...loadOn(solid, centre), orientation })),
      walls: Object.fromEntries(WALLS.map((name, wall) => [name, loadOn(wall, middleOfWall(wall))])) as Loads['walls'],
    };
  };
}
