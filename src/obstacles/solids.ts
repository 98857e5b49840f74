import meshesSource from '../../shaders/obstacles/meshes.wgsl?raw';
import nearby from '../../shaders/obstacles/nearby.wgsl?raw';
import source from '../../shaders/obstacles/solids.wgsl?raw';
import { type Constants, structOf } from '../gpu/shader';
import { isFree } from '../scene/body';
import { LIMITS } from '../scene/limits';
import { isMesh } from '../scene/mesh';
import type { TankFrame } from '../scene/motion/bodies';
import { turns } from '../scene/motion/law';
import {
  displacement,
  isTurned,
  minus,
  product,
  type Quaternion,
  rotated,
  type Transform,
  transformBetween,
  transformed,
} from '../scene/rotation';
import type { Scene, Vector } from '../scene/schema';
import { anchorOf, isPrimitive, orientationOf, type Primitive, perAxis, sizeOf } from '../scene/shapes';
import { BRICK, INSIDE } from './field/field';
import { FIELD_WIDTH, type FieldTexture } from './field/texture';
import type { BakedMesh } from './meshes';

export const solidsSources = [source, nearby, meshesSource];

/** Along each axis of the tank. */
const SLABS = 64;
const SIZES = { MOST_OBSTACLES: LIMITS.obstacles, MOST_DRAINS: LIMITS.drains, SLABS, SLABS_IN_ALL: 3 * SLABS };
export const structInSolids = (name: string) => structOf(source, name, SIZES);

/** A scene compiles without the code of shapes and motions that it lacks, which would cost every pass registers. */
export function solidsConstants({ tank, obstacles }: Scene): Constants {
  const [primitives, meshes] = [obstacles.filter(isPrimitive), obstacles.filter(isMesh)];
  const features = {
    HAS_OBSTACLES: primitives.length > 0,
    HAS_MESHES: meshes.length > 0,
    BOXES_MOVE: primitives.some(({ shape, motion }) => shape === 'box' && motion),
    OBSTACLES_TURN: primitives.some((each) => isFree(each) || turns(each.motion) || isTurned(orientationOf(each))),
    MESHES_TURN: meshes.some((each) => isFree(each) || turns(each.motion)),
    HAS_BODIES: obstacles.some(isFree),
    // More than a word of `Nearby` holds.
    MANY_OBSTACLES: obstacles.some(isFree) && obstacles.length > 31,
    TANK_MOVES: tank.motion !== undefined,
  };
  return { ...SIZES, ...features, BRICK, INSIDE, FIELD_WIDTH };
}

interface RoundedBox {
  center: Vector;
  radius: number;
  halfSize: Vector;
  stretch: Vector;
}

interface Moving {
  inset: number;
  stride: Vector;
  orientation: Quaternion;
  turn: Quaternion;
}

/** The part of `Solids` that changes from step to step. */
export interface SolidsInStep {
  obstacles: (RoundedBox & Moving)[];
  meshes: ({ origin: Vector; table: number; bricks: Vector; samples: number } & Moving)[];
  tank?: TankFrame;
}

export interface Solids extends SolidsInStep {
  tankSize: Vector;
  obstacleCount: number;
  drainCount: number;
  drains: { low: Vector; high: Vector }[];
  meshCount: number;
  fieldCell: number;
  fieldReach: number;
  stepsTaken: number;
}

/** What does not change from step to step. */
export function fixedSolids({ tank, obstacles, drains }: Scene, meshes: readonly BakedMesh[]): Partial<Solids> {
  return {
    tankSize: tank.size,
    obstacleCount: obstacles.length - meshes.length,
    drainCount: drains.length,
    drains: drains.map(({ min, max }) => ({ low: min, high: max })),
    meshCount: meshes.length,
    fieldCell: meshes[0]?.field.cell ?? 0,
    fieldReach: meshes[0]?.field.reach ?? 0,
  };
}

/** A step, in which each obstacle goes from one transform of its place in the scene to another. */
export interface Move {
  from: readonly Transform[];
  to: readonly Transform[];
}

/**
 * In spacings. The first layer stands a little further off a surface than half a spacing, so a solid displaces a little
 * more than its volume, which would float a body as dense as the fluid. These take away the excess buoyancy of the held
 * ball in the `hydrostatics` cases.
 */
const INSETS = { pbf: 0.05, wcsph: 0.03, isph: 0.025 };

export function solidsIn(
  { from, to }: Move,
  scene: Scene,
  spacing: number,
  meshes: readonly BakedMesh[],
  { starts }: FieldTexture,
): SolidsInStep {
  const moving = (k: number, point: Vector, orientation: Quaternion): Moving => {
    const step = transformBetween(from[k], to[k]);
    const inset = isFree(scene.obstacles[k]) ? INSETS[scene.solver.method] * spacing : 0;
    return { inset, stride: displacement(step, point), orientation, turn: step.rotation };
  };
  return {
    obstacles: scene.obstacles.flatMap((obstacle, k) => {
      if (!isPrimitive(obstacle)) return [];
      const box = roundedBox(obstacle, [from[k], to[k]], scene.tank.size, spacing);
      return { ...box, ...moving(k, box.center, product(to[k].rotation, orientationOf(obstacle))) };
    }),
    meshes: meshes.map(({ index, field }, k) => {
      const origin = transformed(from[index], field.origin);
      return { ...starts[k], origin, bricks: field.bricks, ...moving(index, origin, to[index].rotation) };
    }),
  };
}

/** At the first of the two ends of a step. */
function roundedBox(obstacle: Primitive, ends: Transform[], tankSize: Vector, spacing: number): RoundedBox {
  const centres = ends.map((end) => transformed(end, anchorOf(obstacle)));
  const center: Vector = [...centres[0]];
  if (obstacle.shape === 'sphere') return { center, radius: obstacle.radius, halfSize: [0, 0, 0], stretch: [0, 0, 0] };
  // A face with no room for a particle between it and a wall goes far behind the wall. Otherwise a particle inside the
  // box could be pushed out through that face, and back in by the wall, for ever.
  const far = Math.max(...tankSize);
  const room = spacing / 2;
  const halfSize = perAxis((own) => {
    const half = sizeOf(obstacle)[own] / 2;
    const edge = rotated(
      orientationOf(obstacle),
      perAxis((axis) => Number(axis === own)),
    );
    const edges = ends.map(({ rotation }) => rotated(rotation, edge));
    const axis = [0, 1, 2].find((along) => edges.every((each) => Math.abs(each[along]) > 1 - 1e-12));
    if (axis === undefined || isFree(obstacle)) return half;
    const [min, max] = [center[axis] - half, center[axis] + half];
    const travel = centres[1][axis] - center[axis];
    const low = min + Math.min(travel, 0) < room && max > 0 ? -far : min;
    const high = max + Math.max(travel, 0) > tankSize[axis] - room && min < tankSize[axis] ? 2 * far : max;
    center[axis] = (low + high) / 2;
    return (high - low) / 2;
  });
  return { center, radius: 0, halfSize, stretch: minus(center, centres[0]) };
}
