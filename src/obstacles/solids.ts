import source from '../../shaders/obstacles/solids.wgsl?raw';
import { type Constants, structOf } from '../gpu/shader';
import { LIMITS } from '../scene/limits';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { perAxis } from '../scene/shapes';

export const solidsSource = source;
export const solidsStruct = structOf(source, 'Solids', { MOST_OBSTACLES: LIMITS.obstacles });

/** An empty tank compiles without the obstacles' code, which would cost every pass registers. */
export function solidsConstants({ obstacles }: Scene): Constants {
  return { MOST_OBSTACLES: LIMITS.obstacles, HAS_OBSTACLES: obstacles.length > 0 };
}

interface RoundedBox {
  center: Vector;
  radius: number;
  halfSize: Vector;
}

export interface Solids {
  tankSize: Vector;
  obstacleCount: number;
  obstacles: RoundedBox[];
}

export function solidsOf({ tank, obstacles }: Scene, spacing: number): Solids {
  const shapes = obstacles.map((obstacle) => roundedBox(obstacle, tank.size, spacing));
  return { tankSize: tank.size, obstacleCount: shapes.length, obstacles: shapes };
}

function roundedBox(obstacle: Obstacle, tankSize: Vector, spacing: number): RoundedBox {
  if (obstacle.shape === 'sphere') return { center: obstacle.center, radius: obstacle.radius, halfSize: [0, 0, 0] };
  // A face with no room for a particle between it and a wall goes far behind the wall. Otherwise a particle inside the
  // box could be pushed out through that face, and back in by the wall, for ever.
  const far = Math.max(...tankSize);
  const room = spacing / 2;
  const { min, max } = obstacle;
  const low = perAxis((axis) => (min[axis] < room && max[axis] > 0 ? -far : min[axis]));
  const high = perAxis((axis) =>
    max[axis] > tankSize[axis] - room && min[axis] < tankSize[axis] ? 2 * far : max[axis],
  );
  return {
    center: perAxis((axis) => (low[axis] + high[axis]) / 2),
    radius: 0,
    halfSize: perAxis((axis) => (high[axis] - low[axis]) / 2),
  };
}
