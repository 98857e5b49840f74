import meshesSource from '../../shaders/obstacles/meshes.wgsl?raw';
import source from '../../shaders/obstacles/solids.wgsl?raw';
import { type Constants, structOf } from '../gpu/shader';
import { LIMITS } from '../scene/limits';
import { isMesh } from '../scene/mesh';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { anchorOf, isPrimitive, type Primitive, perAxis } from '../scene/shapes';
import { BRICK, INSIDE } from './field/field';
import { FIELD_WIDTH, type FieldTexture } from './field/texture';
import type { BakedMesh } from './meshes';

export const solidsSources = [source, meshesSource];
const SIZES = { MOST_OBSTACLES: LIMITS.obstacles, MOST_DRAINS: LIMITS.drains };
export const solidsStruct = structOf(source, 'Solids', SIZES);

/** A scene compiles without the code of shapes that it lacks, which would cost every pass registers. */
export function solidsConstants({ obstacles }: Scene): Constants {
  const shapes = { HAS_OBSTACLES: obstacles.some(isPrimitive), HAS_MESHES: obstacles.some(isMesh) };
  return { ...SIZES, ...shapes, BRICK, INSIDE, FIELD_WIDTH };
}

interface RoundedBox {
  center: Vector;
  radius: number;
  halfSize: Vector;
}

export interface Solids {
  tankSize: Vector;
  obstacleCount: number;
  obstacles: (RoundedBox & { stride: Vector })[];
  drainCount: number;
  drains: { low: Vector; high: Vector }[];
  meshCount: number;
  meshes: { origin: Vector; table: number; bricks: Vector; samples: number; stride: Vector }[];
  fieldCell: number;
  fieldReach: number;
}

/** A submission of `steps` steps, in which each obstacle goes from `from` to `to`. */
export interface Move {
  from: readonly Obstacle[];
  to: readonly Obstacle[];
  steps: number;
}

function travelOf(from: Obstacle, to: Obstacle): Vector {
  const [start, end] = [from, to].map(anchorOf);
  return perAxis((axis) => end[axis] - start[axis]);
}

export function solidsOf(
  scene: Scene,
  spacing: number,
  { from, to, steps }: Move,
  meshes: readonly BakedMesh[],
  { starts }: FieldTexture,
): Solids {
  const { tank, drains } = scene;
  const strideOf = (k: number): Vector => travelOf(from[k], to[k]).map((part) => part / Math.max(steps, 1)) as Vector;
  const obstacles = from.flatMap((obstacle, k) =>
    isPrimitive(obstacle)
      ? { ...roundedBox(obstacle, travelOf(obstacle, to[k]), tank.size, spacing), stride: strideOf(k) }
      : [],
  );
  return {
    tankSize: tank.size,
    obstacleCount: obstacles.length,
    obstacles,
    drainCount: drains.length,
    drains: drains.map(({ min, max }) => ({ low: min, high: max })),
    meshCount: meshes.length,
    meshes: meshes.map(({ index, field: { origin, bricks } }, k) => {
      const shift = travelOf(scene.obstacles[index], from[index]);
      return { ...starts[k], origin: perAxis((axis) => origin[axis] + shift[axis]), bricks, stride: strideOf(index) };
    }),
    fieldCell: meshes[0]?.field.cell ?? 0,
    fieldReach: meshes[0]?.field.reach ?? 0,
  };
}

function roundedBox(obstacle: Primitive, travel: Vector, tankSize: Vector, spacing: number): RoundedBox {
  if (obstacle.shape === 'sphere') return { center: obstacle.center, radius: obstacle.radius, halfSize: [0, 0, 0] };
  // A face with no room for a particle between it and a wall goes far behind the wall. Otherwise a particle inside the
  // box could be pushed out through that face, and back in by the wall, for ever.
  const far = Math.max(...tankSize);
  const room = spacing / 2;
  const { min, max } = obstacle;
  const low = perAxis((axis) => (min[axis] + Math.min(travel[axis], 0) < room && max[axis] > 0 ? -far : min[axis]));
  const high = perAxis((axis) =>
    max[axis] + Math.max(travel[axis], 0) > tankSize[axis] - room && min[axis] < tankSize[axis] ? 2 * far : max[axis],
  );
  return {
    center: perAxis((axis) => (low[axis] + high[axis]) / 2),
    radius: 0,
    halfSize: perAxis((axis) => (high[axis] - low[axis]) / 2),
  };
}
