import { axesOf, cross, flowOf } from './emitters';
import { isMesh, meshesOf, placedTriangles } from './mesh';
import type { Emitter, Scene, Vector } from './schema';
import { isPrimitive, obstacleDistance, perAxis } from './shapes';

/**
 * The step makes a fluid whose speed of sound is some 10 times the scene's speed. An emitter that starts against resting
 * fluid compresses it by its own speed over that, which this ratio keeps under 2%.
 */
const HAMMER = 6;

/** An emitter that takes this part of its passage or more pushes the fluid ahead of it, where a smaller one is a jet. */
export const PIPED = 0.25;

/** The rays along each side of a passage that look for a narrowing. */
const RAYS = 6;

/** The room beside an emitter's opening. Where that is full, the emitter must push all the fluid in it along. */
export interface Passage {
  /** m². */
  section: number;
  /** The hydraulic diameter, m. */
  diameter: number;
  /** The mean speed of the emitter's flow through it, m/s. */
  speed: number;
  /** The part of it that the opening takes. */
  filled: number;
  /** The part of it that a narrowing or an obstacle further on leaves open. */
  open: number;
}

/** Meshes make them costly, and scales are asked for often. */
const known = new WeakMap<Scene, Passage[]>();

/** For each emitter, from the distance to the nearest solid on each of its four sides. */
export function passagesOf(scene: Scene): Passage[] {
  if (scene.emitters.length === 0) return [];
  const passages = known.get(scene) ?? measurePassages(scene);
  known.set(scene, passages);
  return passages;
}

/**
 * The pressure over the density, m²/s², that the emitters need if their passages are full: to start the fluid, to
 * drive it through a narrowing, and to keep it going against the walls for the tank's whole length (Darcy and Weisbach).
 * In an open tank it is next to nothing.
 */
export function pumpingHead(scene: Scene, viscosity: number): number {
  const { size, friction } = scene.tank;
  const passages = passagesOf(scene);
  // Emitters may share a passage.
  const speed = passages.reduce((sum, passage) => sum + passage.speed, 0);
  const losses = passages.map(({ diameter, speed: own }) =>
    friction > 0 ? ((32 * viscosity) / diameter + 4 * friction * speed) * own * (Math.hypot(...size) / diameter) : 0,
  );
  // A narrowing reflects the first blow, and at most doubles it. The jet beyond it contracts further.
  const blow = passages.reduce((sum, passage) => sum + passage.speed * (2 - passage.open), 0);
  return losses.reduce((sum, loss) => sum + loss, (HAMMER * blow) ** 2 + 2 * topSpeedIn(passages) ** 2);
}

/** The speed of the emitters' flow where their passages are narrowest, m/s. */
export const topSpeedIn = (passages: Passage[]): number =>
  passages.reduce((sum, { speed, open }) => sum + speed / open, 0);

/** The distance from a point to the first solid in a direction, m. */
type Reach = (from: Vector, direction: Vector) => number;

function measurePassages(scene: Scene): Passage[] {
  const meshes = scene.obstacles.filter(isMesh).flatMap((obstacle) => {
    const mesh = meshesOf(scene).get(obstacle.file);
    return mesh ? [placedTriangles(mesh, obstacle)] : [];
  });
  const reach: Reach = (from, direction) =>
    Math.min(toPrimitives(scene, from, direction), ...meshes.map((mesh) => toTriangles(mesh, from, direction)));
  return scene.emitters.map((emitter) => passageOf(emitter, scene.tank.size, reach));
}

function passageOf(emitter: Emitter, tankSize: Vector, reach: Reach): Passage {
  const { position, velocity } = emitter;
  const flow = flowOf(emitter);
  const opening = flow / Math.hypot(...velocity);
  const forward = perAxis((axis) => velocity[axis] / Math.hypot(...velocity));
  const from = perAxis((axis) => position[axis] + (Math.sqrt(opening) / 4) * forward[axis]);
  const { across, up } = axesOf(emitter);
  const [[left, right], [below, above]] = [across, up].map((side) =>
    [perAxis((axis) => -side[axis]), side].map((direction) => reach(from, direction)),
  );
  const [width, height] = [left + right, below + above];
  // An emitter that lies on a solid, or in one, has no passage but the tank.
  const [a, b] = width * height > opening / 2 ? [width, height] : tankSize.toSorted((p, q) => q - p);
  const section = Math.max(a * b, opening);
  const diameter = (2 * a * b) / (a + b);
  const passage = { section, diameter, speed: flow / section, filled: opening / section, open: 1 };
  if (passage.filled < PIPED) return passage;

  const lengths = Array.from({ length: RAYS ** 2 }, (_, k) => {
    const [u, v] = [(width * ((k % RAYS) + 0.5)) / RAYS - left, (height * (Math.floor(k / RAYS) + 0.5)) / RAYS - below];
    const offset = perAxis((axis) => u * across[axis] + v * up[axis]);
    const distance = Math.hypot(...offset);
    // The corners of a round pipe's square are outside it.
    if (
      reach(
        from,
        perAxis((axis) => offset[axis] / distance),
      ) < distance
    )
      return [];
    return [
      reach(
        perAxis((axis) => from[axis] + offset[axis]),
        forward,
      ),
    ];
  }).flat();
  // At a bend, all the rays end within a diameter of each other.
  const through = lengths.filter((length) => length > Math.max(...lengths) - diameter);
  return { ...passage, open: through.length / lengths.length || 1 };
}

/** Marches along a ray by the distance to the nearest obstacle, as far as the tank's wall. */
function toPrimitives({ tank, obstacles }: Scene, from: Vector, direction: Vector): number {
  const toWall = Math.min(
    ...direction.map((part, axis) =>
      part === 0 ? Number.POSITIVE_INFINITY : ((part > 0 ? tank.size[axis] : 0) - from[axis]) / part,
    ),
  );
  const primitives = obstacles.filter(isPrimitive);
  let travelled = 0;
  while (travelled < toWall) {
    const point = perAxis((axis) => from[axis] + travelled * direction[axis]);
    const room = Math.min(...primitives.map((obstacle) => obstacleDistance(obstacle, point)));
    if (room < toWall / 1e4) return travelled;
    travelled += room;
  }
  return Math.max(toWall, 0);
}

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** The nearest hit of a ray (Möller and Trumbore 1997). */
function toTriangles(triangles: Float32Array, from: Vector, direction: Vector): number {
  let nearest = Number.POSITIVE_INFINITY;
  for (let at = 0; at < triangles.length; at += 9) {
    const first = perAxis((axis) => triangles[at + 3 + axis] - triangles[at + axis]);
    const second = perAxis((axis) => triangles[at + 6 + axis] - triangles[at + axis]);
    const offset = perAxis((axis) => from[axis] - triangles[at + axis]);
    const [p, q] = [cross(direction, second), cross(offset, first)];
    const scale = 1 / dot(first, p);
    const [u, v, distance] = [scale * dot(offset, p), scale * dot(direction, q), scale * dot(second, q)];
    if (Math.min(u, v, 1 - u - v) > -1e-6 && distance >= 0 && distance < nearest) nearest = distance;
  }
  return nearest;
}
