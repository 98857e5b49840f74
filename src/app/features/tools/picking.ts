import { Box3, type Camera, type Ray, Raycaster, type Vector2, Vector3 } from 'three/webgpu';
import { MESH_LEAD } from '../../../render/placements';
import type { Probe } from '../../../render/probe';
import { isFree } from '../../../scene/body';
import { isMesh } from '../../../scene/mesh';
import type { Obstacle } from '../../../scene/schema';
import { boxDistance } from '../../../scene/shapes';
import type { Simulation } from '../../../simulation/simulation';

/** In spacings: how near to a solid a point must be to lie on it, and how far splats stick out of the tank. */
const TOUCHING = 0.05;
const BULGE = 1.5;

/** More for a free body, which is a moving target and is often wet. */
const GRASP = 1;

const reachOf = (obstacle: Obstacle): number =>
  (isFree(obstacle) ? GRASP : TOUCHING) + (isMesh(obstacle) ? MESH_LEAD.water : 0);

export interface Picked {
  point: Vector3;
  /** Without it, the point is on the fluid. */
  obstacle?: number;
}

export function rayThrough(spot: Vector2, camera: Camera): Ray {
  const caster = new Raycaster();
  caster.setFromCamera(spot, camera);
  return caster.ray;
}

export function crossesTank(ray: Ray, { scene }: Simulation): boolean {
  return ray.intersectsBox(new Box3(new Vector3(), new Vector3(...scene.tank.size)));
}

/** The fluid or the obstacle that the last picture shows at a spot. */
export async function pick(probe: Probe, simulation: Simulation, spot: Vector2): Promise<Picked | undefined> {
  const { view, solids, scales } = simulation;
  const point = view && (await probe.pointAt(view, spot.x, spot.y));
  // Some views have the floor in their depth.
  if (!point || point.y < TOUCHING * scales.spacing) return undefined;
  const { obstacles, scene } = simulation;
  const place = point.toArray();
  const gaps = obstacles.map((each, k) => solids.distanceTo(k, place) / scales.spacing - reachOf(each));
  if (Math.min(...gaps) < 0) return { point, obstacle: gaps.indexOf(Math.min(...gaps)) };
  return boxDistance({ min: [0, 0, 0], max: scene.tank.size }, place) < BULGE * scales.spacing ? { point } : undefined;
}
