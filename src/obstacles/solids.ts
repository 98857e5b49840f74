import source from '../../shaders/obstacles/solids.wgsl?raw';
import { type Constants, structOf } from '../gpu/shader';
import { LIMITS } from '../scene/limits';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { anchorOf, perAxis } from '../scene/shapes';

export const solidsSource = source;
const SIZES = { MOST_OBSTACLES: LIMITS.obstacles, MOST_DRAINS: LIMITS.drains };
export const solidsStruct = structOf(source, 'Solids', SIZES);

/** An empty tank compiles without the obstacles' code, which would cost every pass registers. */
export function solidsConstants({ obstacles }: Scene): Constants {
  return { ...SIZES, HAS_OBSTACLES: obstacles.length > 0 };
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
}

/** For a submission of `steps` steps, in which each obstacle goes from `from` to `to`. */
export function solidsOf(
  { tank, drains }: Scene,
  from: readonly Obstacle[],
  to: readonly Obstacle[],
  steps: number,
  spacing: number,
): Solids {
  return {
    tankSize: tank.size,
    obstacleCount: from.length,
    obstacles: from.map((obstacle, k) => {
      const [start, end] = [obstacle, to[k]].map(anchorOf);
      const travel = perAxis((axis) => end[axis] - start[axis]);
      return {
        ...roundedBox(obstacle, travel, tank.size, spacing),
        stride: perAxis((axis) => travel[axis] / Math.max(steps, 1)),
      };
    }),
    drainCount: drains.length,
    drains: drains.map(({ min, max }) => ({ low: min, high: max })),
  };
}

function roundedBox(obstacle: Obstacle, travel: Vector, tankSize: Vector, spacing: number): RoundedBox {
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
