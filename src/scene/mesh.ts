import { isFree } from './body';
import { InputError } from './errors';
import { type Moments, momentsOfMesh } from './moments';
import { minus, plus, rotated } from './rotation';
import type { MeshObstacle, Obstacle, Scene, Vector } from './schema';
import { anchorOf, type Box, boxAround, cornersOf, middleOf, orientationOf, perAxis, sizeOf } from './shapes';

/** Loose triangles, nine numbers each, in the mesh's own coordinates. Treat it as immutable. */
export interface Mesh {
  triangles: Float32Array;
}

/** By the `file` that obstacles name them with. */
export type Meshes = ReadonlyMap<string, Mesh>;

/** A scene carries its meshes under a symbol, so that they follow its copies and stay out of its JSON. */
const MESHES = Symbol('meshes');
const NONE: Meshes = new Map();

export const isMesh = (obstacle: Obstacle): obstacle is MeshObstacle => obstacle.shape === 'mesh';

export const isHollow = (obstacle: Obstacle): boolean => isMesh(obstacle) && obstacle.hollow;

/** All that a mesh's field depends on. */
export const bakedPartOf = (mesh: MeshObstacle): unknown[] => [
  mesh.file,
  mesh.scale,
  mesh.rotation,
  mesh.position,
  mesh.hollow,
  mesh.motion,
  isFree(mesh),
];

export function meshesOf(scene: Scene): Meshes {
  return (scene as { [MESHES]?: Meshes })[MESHES] ?? NONE;
}

/** A copy of the scene that carries these meshes, beside those it had under other names. */
export function withMeshes(scene: Scene, meshes: Iterable<readonly [string, Mesh]>): Scene {
  const all = new Map([...meshesOf(scene), ...meshes]);
  return all.size > 0 ? ({ ...scene, [MESHES]: all } as Scene) : scene;
}

export function meshOf(scene: Scene, obstacle: MeshObstacle): Mesh {
  const mesh = meshesOf(scene).get(obstacle.file);
  if (mesh) return mesh;
  const index = scene.obstacles.findIndex((each) => isMesh(each) && each.file === obstacle.file);
  throw new InputError(`obstacles[${index}].file: "${obstacle.file}" was not opened with the scene`);
}

type Placement = Pick<MeshObstacle, 'scale' | 'rotation' | 'position'>;

/** The rows of Rx · Ry · Rz · scale, which is three.js's Euler order XYZ. */
function rowsOf({ scale, rotation }: Placement): Vector[] {
  const [a, c, e] = rotation.map((degrees) => Math.cos((degrees * Math.PI) / 180));
  const [b, d, f] = rotation.map((degrees) => Math.sin((degrees * Math.PI) / 180));
  const rows = [
    [c * e, -c * f, d],
    [a * f + b * e * d, a * e - b * f * d, -b * c],
    [b * f - a * e * d, b * e + a * f * d, a * c],
  ];
  return rows.map((row) => perAxis((axis) => row[axis] * (typeof scale === 'number' ? scale : scale[axis])));
}

/** The mesh's triangles in the tank: scaled, rotated and then moved. */
export function placedTriangles({ triangles }: Mesh, placement: Placement): Float32Array<ArrayBuffer> {
  const placed = new Float32Array(triangles.length);
  for (const [axis, [x, y, z]] of rowsOf(placement).entries()) {
    const shift = placement.position[axis];
    for (let at = 0; at < placed.length; at += 3) {
      placed[at + axis] = x * triangles[at] + y * triangles[at + 1] + z * triangles[at + 2] + shift;
    }
  }
  return placed;
}

export function boundsOf(points: Float32Array): Box {
  const min = perAxis(() => Number.POSITIVE_INFINITY);
  const max = perAxis(() => Number.NEGATIVE_INFINITY);
  for (let at = 0; at < points.length; at++) {
    min[at % 3] = Math.min(min[at % 3], points[at]);
    max[at % 3] = Math.max(max[at % 3], points[at]);
  }
  return { min, max };
}

/** Whether a mesh is baked whole along an axis, and so may be dragged along it. A longer one is cut to the tank. */
export const isWhole = ({ tank }: Scene, bounds: Box, axis: number): boolean => sizeOf(bounds)[axis] <= tank.size[axis];

/** Of a closed mesh: negative if its faces point inwards. */
export function signedVolumeOf(triangles: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < triangles.length; at += 9) {
    const [a, b, c, d, e, f, g, h, i] = triangles.subarray(at, at + 9);
    sum += a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  }
  return sum / 6;
}

/** The box around an obstacle of any shape, in the tank's coordinates. */
export function obstacleBounds(scene: Scene, obstacle: Obstacle): Box {
  if (isMesh(obstacle)) return boundsOf(placedTriangles(meshOf(scene, obstacle), obstacle));
  if (obstacle.shape === 'box') {
    if (!obstacle.rotation) return obstacle;
    const middle = middleOf(obstacle);
    const turned = (corner: Vector): Vector => plus(middle, rotated(orientationOf(obstacle), minus(corner, middle)));
    return boxAround(cornersOf(obstacle).map(turned));
  }
  const { center, radius } = obstacle;
  return { min: perAxis((axis) => center[axis] - radius), max: perAxis((axis) => center[axis] + radius) };
}

const moments = new WeakMap<Obstacle, Moments>();

/** Of a mesh where the scene has it. */
export function momentsOf(scene: Scene, obstacle: MeshObstacle): Moments {
  if (!moments.has(obstacle)) {
    const placed = placedTriangles(meshOf(scene, obstacle), obstacle);
    moments.set(obstacle, momentsOfMesh(placed, middleOf(boundsOf(placed)), obstacle.hollow));
  }
  return moments.get(obstacle) as Moments;
}

/** The centre of mass, in the tank's coordinates. A hollow or open mesh has that of its surface. */
export function centreOf(scene: Scene, obstacle: Obstacle): Vector {
  const centre = isMesh(obstacle) ? momentsOf(scene, obstacle).centre : anchorOf(obstacle);
  return obstacle.centerOfMass ? plus(centre, rotated(orientationOf(obstacle), obstacle.centerOfMass)) : centre;
}
