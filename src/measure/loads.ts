import { isMesh } from '../scene/mesh';
import type { Vector } from '../scene/schema';
import { middleOf, perAxis } from '../scene/shapes';
import type { Simulation } from '../simulation/simulation';
import { SOLID_NUMBERS } from '../solver/loads';
import { type Load, type Loads, type ObstacleLoad, WALLS } from './readings';

/** Notes where the solids now are. What it returns makes sense of the words of `Simulation.loads` when they arrive. */
export function loadsDecoder({ scene, solids }: Simulation): (words: Float32Array) => Loads {
  const { size } = scene.tank;
  const next = { ...SOLID_NUMBERS };
  const obstacles = scene.obstacles.map((obstacle, k) => ({
    solid: isMesh(obstacle) ? next.FIRST_MESH++ : next.FIRST_OBSTACLE++,
    centre: middleOf(solids.boundsOf(k)),
    orientation: [0, 0, 0, 1] as ObstacleLoad['orientation'],
  }));

  return (words) => {
    const loadOn = (solid: number, centre: Vector): Load => {
      const force = perAxis((axis) => words[6 * solid + axis]);
      // The GPU's torque is about the middle of the tank.
      const lever = perAxis((axis) => size[axis] / 2 - centre[axis]);
      const torque = perAxis((axis) => {
        const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
        return words[6 * solid + 3 + axis] + lever[a] * force[b] - lever[b] * force[a];
      });
      return { centre, force, torque };
    };
    const middleOfWall = (wall: number): Vector =>
      perAxis((axis) => size[axis] * (axis === wall >> 1 ? wall % 2 : 1 / 2));
    return {
      obstacles: obstacles.map(({ solid, centre, orientation }) => ({ ...loadOn(solid, centre), orientation })),
      walls: Object.fromEntries(WALLS.map((name, wall) => [name, loadOn(wall, middleOfWall(wall))])) as Loads['walls'],
    };
  };
}
