import { Box3, type Camera, MathUtils, type Ray, Sphere, type Vector2, Vector3 } from 'three/webgpu';
import { isFree } from '../../../scene/body';
import { middleOf, perAxis, sizeOf } from '../../../scene/shapes';
import type { Simulation } from '../../../simulation/simulation';
import { type Gesture, Sheet } from './gesture';

/** A mesh counts as the box around it. */
export function hitOf(ray: Ray, { obstacles, solids }: Simulation, index: number): Vector3 | null {
  const obstacle = obstacles[index];
  if (obstacle.shape === 'sphere') {
    return ray.intersectSphere(new Sphere(new Vector3(...obstacle.center), obstacle.radius), new Vector3());
  }
  const { min, max } = solids.boundsOf(index);
  return ray.intersectBox(new Box3(new Vector3(...min), new Vector3(...max)), new Vector3());
}

/** The index of the first obstacle on the ray, or else of the one whose centre is nearest to it; -1 without any. */
export function obstacleNear(ray: Ray, simulation: Simulation): number {
  const { obstacles, solids } = simulation;
  const hits = obstacles.map((_, k) => hitOf(ray, simulation, k)?.distanceTo(ray.origin) ?? Number.POSITIVE_INFINITY);
  const distances = hits.some(Number.isFinite)
    ? hits
    : obstacles.map((_, k) => ray.distanceToPoint(new Vector3(...middleOf(solids.boundsOf(k)))));
  return distances.indexOf(Math.min(...distances));
}

interface Carry {
  simulation: Simulation;
  camera: Camera;
  index: number;
  /** Whether the fluid is paused, so that no steps would bring the obstacle along. */
  paused(): boolean;
  onPlaced(): void;
}

/** Drags an obstacle across the picture. It gets no further out of the tank than the scene has it. A free body flies on when it is let go. */
export function carry({ simulation, camera, index, paused, onPlaced }: Carry, from: Vector2): Gesture {
  const bounds = simulation.solids.boundsOf(index);
  const free = isFree(simulation.obstacles[index]);
  const start = free ? simulation.solids.poseOf(index).centre : middleOf(bounds);
  const sheet = new Sheet(camera, new Vector3(...start));
  const grip = sheet.pointAt(from, new Vector3());
  const { size } = simulation.scene.tank;
  const home = perAxis((axis) => start[axis] - simulation.solids.drags[index][axis]);
  const half = sizeOf(bounds).map((length) => length / 2);
  const least = perAxis((axis) => Math.min(half[axis], home[axis]));
  const most = perAxis((axis) => Math.max(size[axis] - half[axis], home[axis]));
  const release = (): void => simulation.releaseObstacle(index);
  if (free) simulation.dragObstacle(index, start);
  let movedAt = -1;

  return {
    cancel: release,
    // A flick may begin and end between two frames, and only steps give the body its speed.
    end: function letGo() {
      if (simulation.disposed) return;
      if (simulation.steps === movedAt && !paused()) requestAnimationFrame(letGo);
      else release();
    },
    move(spot) {
      movedAt = simulation.steps;
      const shift = sheet.pointAt(spot, grip.clone()).sub(grip).toArray();
      const centre = perAxis((axis) => MathUtils.clamp(start[axis] + shift[axis], least[axis], most[axis]));
      if (!paused()) return simulation.dragObstacle(index, centre);
      simulation.placeObstacle(index, centre);
      onPlaced();
    },
  };
}
