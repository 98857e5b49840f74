import type { Scene, Vector } from './schema';
import { perAxis } from './shapes';

export interface Viewpoint {
  position: Vector;
  target: Vector;
}

/** The scene's camera, or else a view of the tank from the front left and a little above, facing a dam break's splash. */
export function viewpointOf({ camera, tank }: Scene): Viewpoint {
  const target = camera.target ?? [tank.size[0] / 2, 0.3 * tank.size[1], tank.size[2] / 2];
  const distance = 1.2 * Math.hypot(...tank.size);
  const direction = [-0.45, 0.4, 0.8];
  return { position: camera.position ?? perAxis((axis) => target[axis] + distance * direction[axis]), target };
}
