import { centreOf, isMesh, momentsOf } from './mesh';
import { rotated } from './rotation';
import type { Obstacle, Scene, Vector } from './schema';
import { orientationOf, perAxis, sizeOf } from './shapes';

/** Of an obstacle where the scene has it, along the tank's axes. */
export interface Mass {
  /** kg; 0 unless it is free. */
  mass: number;
  centre: Vector;
  /** The rows of the tensor about the centre, kg m². */
  inertia: Vector[];
  /** Of its material, m³. */
  volume: number;
  /** Of the skin that an open or hollow mesh is weighed as, m. */
  thickness?: number;
}

/** The tensor with these values along an obstacle's own axes. */
function alongOwnAxes(obstacle: Obstacle, values: Vector): Vector[] {
  const axes = [0, 1, 2].map((own) =>
    rotated(
      orientationOf(obstacle),
      perAxis((axis) => Number(axis === own)),
    ),
  );
  return [0, 1, 2].map((row) =>
    perAxis((column) => axes.reduce((sum, axis, own) => sum + values[own] * axis[row] * axis[column], 0)),
  );
}

/** `spread` is the mean of r ⊗ r. */
function shapeOf(scene: Scene, obstacle: Obstacle): Pick<Mass, 'volume' | 'thickness'> & { spread: Vector[] } {
  if (isMesh(obstacle)) {
    const { amount, solid, spread } = momentsOf(scene, obstacle);
    if (solid) return { volume: amount, spread };
    const thickness = obstacle.thickness ?? Math.sqrt(amount) / 100;
    return { volume: amount * thickness, thickness, spread };
  }
  if (obstacle.shape === 'sphere') {
    const { radius } = obstacle;
    const squares = perAxis(() => radius ** 2 / 5);
    return { volume: (4 / 3) * Math.PI * radius ** 3, spread: alongOwnAxes(obstacle, squares) };
  }
  const size = sizeOf(obstacle);
  const squares = perAxis((axis) => size[axis] ** 2 / 12);
  return { volume: size[0] * size[1] * size[2], spread: alongOwnAxes(obstacle, squares) };
}

/** Of the greatest moment of inertia. A needle has none about its length, and would spin without bound. */
const LEAST_MOMENT = 1e-4;

export function massOf(scene: Scene, obstacle: Obstacle): Mass {
  const { spread, ...shape } = shapeOf(scene, obstacle);
  const mass = obstacle.mass ?? (obstacle.density ?? 0) * shape.volume;
  const trace = spread[0][0] + spread[1][1] + spread[2][2];
  const ofShape = spread.map((parts, row) =>
    perAxis(
      (column) => mass * (Number(row === column) * Math.max(trace, parts[row] + LEAST_MOMENT * trace) - parts[column]),
    ),
  );
  const inertia = obstacle.inertia ? alongOwnAxes(obstacle, obstacle.inertia) : ofShape;
  return { ...shape, mass, centre: centreOf(scene, obstacle), inertia };
}
