import { Box3, type Camera, MathUtils, type Ray, Sphere, type Vector2, Vector3 } from 'three/webgpu';
import type { Obstacle } from '../../scene/schema';
import { anchorOf, perAxis } from '../../scene/shapes';
import type { Simulation } from '../../simulation/simulation';
import { type Gesture, Sheet } from './gesture';

function hitOf(ray: Ray, obstacle: Obstacle): Vector3 | null {
  if (obstacle.shape === 'sphere') {
    return ray.intersectSphere(new Sphere(new Vector3(...obstacle.center), obstacle.radius), new Vector3());
  }
  return ray.intersectBox(new Box3(new Vector3(...obstacle.min), new Vector3(...obstacle.max)), new Vector3());
}

/** The index of the first obstacle on the ray, or else of the one whose centre is nearest to it; -1 without any. */
export function obstacleNear(ray: Ray, obstacles: readonly Obstacle[]): number {
  const hits = obstacles.map((obstacle) => hitOf(ray, obstacle)?.distanceTo(ray.origin) ?? Number.POSITIVE_INFINITY);
  const distances = hits.some(Number.isFinite)
    ? hits
    : obstacles.map((obstacle) => ray.distanceToPoint(new Vector3(...anchorOf(obstacle))));
  return distances.indexOf(Math.min(...distances));
}

export interface Carry {
  simulation: Simulation;
  camera: Camera;
  index: number;
  /** Whether the fluid is paused, so that no steps would bring the obstacle along. */
  paused(): boolean;
  onPlaced(): void;
}

/** Drags an obstacle across the picture. It gets no further out of the tank than the scene has it. */
export function carry({ simulation, camera, index, paused, onPlaced }: Carry, from: Vector2): Gesture {
  const start = anchorOf(simulation.obstacles[index]);
  const sheet = new Sheet(camera, new Vector3(...start));
  const grip = sheet.pointAt(from, new Vector3());
  const { size } = simulation.scene.tank;
  const own = simulation.scene.obstacles[index];
  const home = anchorOf(own);
  const half = perAxis((axis) => (own.shape === 'sphere' ? own.radius : home[axis] - own.min[axis]));
  const least = perAxis((axis) => Math.min(half[axis], home[axis]));
  const most = perAxis((axis) => Math.max(size[axis] - half[axis], home[axis]));

  return {
    move(spot) {
      const shift = sheet.pointAt(spot, grip.clone()).sub(grip).toArray();
      const centre = perAxis((axis) => MathUtils.clamp(start[axis] + shift[axis], least[axis], most[axis]));
      if (!paused()) return simulation.dragObstacle(index, centre);
      simulation.placeObstacle(index, centre);
      onPlaced();
    },
  };
}
