import { BODY_DENSITY, MOST_FRICTION } from '../../scene/body';
import { rethrow } from '../../scene/errors';
import { checkTriangleTotal } from '../../scene/limits';
import { boundsOf, type Mesh, placedTriangles, signedVolumeOf } from '../../scene/mesh';
import { significant } from '../../scene/numbers';
import type { MeshObstacle, Vector } from '../../scene/schema';
import { type Box, perAxis, sizeOf } from '../../scene/shapes';
import type { Warn } from '../paths';
import { baseName } from '../paths';
import { type Foreign, tidy } from './format';
import { degrees, eulerOf } from './rotation';

type ForeignBody = Foreign['RigidBodies'][number];

/** Of a box's longest side. It lets 1.57 pass for a right angle. */
const SLACK = 0.002;

export interface Body {
  /** Its place in the file, and what joints know it by. */
  index: number;
  id?: number;
  obstacle: MeshObstacle;
  mesh: Mesh;
  bounds: Box;
  /** Its surface is that of its bounds. */
  isBox: boolean;
  isWall: boolean;
}

/** An inverted body is `hollow`. */
export async function bodiesOf(
  { RigidBodies: bodies }: Foreign,
  readMesh: (file: string) => Promise<Mesh>,
  warn: Warn,
): Promise<Body[]> {
  const meshes = new Map<string, Mesh>();
  const found: Body[] = [];
  const container = bodies.find(({ mapInvert, isWall, isDynamic }) => (mapInvert || isWall) && !isDynamic);
  let triangleCount = 0;
  for (const [index, body] of bodies.entries()) {
    const { geometryFile: file, scale, translation: position, mapInvert: hollow } = body;
    const key = `RigidBodies[${index}]`;
    if (!file) {
      warn(`${key}: has no geometryFile, and is left out`);
      continue;
    }
    if (body.isAnimated && !body.isDynamic)
      warn(`${key}.isAnimated: animation is not supported, so ${baseName(file)} is held still`);
    if (body.mapThickness !== 0) warn(`${key}.mapThickness: is not supported, so ${baseName(file)} is not thickened`);

    try {
      const mesh = meshes.get(file) ?? (await readMesh(file));
      meshes.set(file, mesh);
      triangleCount += mesh.triangles.length / 9;
      checkTriangleTotal(triangleCount);
      const obstacle: MeshObstacle = {
        shape: 'mesh',
        file,
        scale,
        rotation: eulerOf(body),
        position,
        hollow,
        colour: colourOf(body.color),
      };
      const triangles = placedTriangles(mesh, obstacle);
      const { min, max } = boundsOf(triangles);
      const bounds = { min: perAxis((axis) => asTyped(min[axis])), max: perAxis((axis) => asTyped(max[axis])) };
      if (body.isDynamic)
        Object.assign(
          obstacle,
          freeKeysOf(body, container, triangles, (cause) => warn(`${key}.${cause}`)),
        );
      found.push({ index, id: body.id, obstacle, mesh, bounds, isBox: isBox(triangles, bounds), isWall: body.isWall });
    } catch (error) {
      rethrow(`${key}.geometryFile`, error);
    }
  }
  return found;
}

/** There a pair adds its frictions and multiplies its restitutions. A body takes those of its pair with the container. */
function freeKeysOf(
  body: ForeignBody,
  container: ForeignBody | undefined,
  triangles: Float32Array,
  warn: Warn,
): Partial<MeshObstacle> {
  const within = (value: number, least: number, most: number): number => tidy(Math.min(Math.max(value, least), most));
  const density = within(body.density, BODY_DENSITY.least, BODY_DENSITY.most);
  if (density !== tidy(body.density)) warn(`density: ${body.density} is out of range, and becomes ${density} kg/m³`);
  const unlessZero = (vector: Vector): Vector | undefined => (vector.some(Boolean) ? vector : undefined);
  return {
    density,
    // There an inverted body weighs as much as if it were solid.
    mass: (body.mapInvert && asTyped(density * Math.abs(signedVolumeOf(triangles)))) || undefined,
    velocity: unlessZero(body.velocity),
    angularVelocity: unlessZero(perAxis((axis) => degrees(body.angularVelocity[axis]))),
    friction: within(body.friction + (container ?? body).friction, 0, MOST_FRICTION),
    restitution: within(body.restitution * (container ?? body).restitution, 0, 1),
  };
}

function colourOf(parts: number[]): string | undefined {
  const levels = parts.slice(0, 3).map((part) => Math.round(255 * Math.min(Math.max(part, 0), 1)));
  return levels.length === 3 ? `#${levels.map((level) => level.toString(16).padStart(2, '0')).join('')}` : undefined;
}

/** The short decimal that a 32-bit number stands for. */
const asTyped = (value: number): number => significant(value, 7);

/** Whether the triangles lie on the six sides of their bounds, and cover them. */
function isBox(triangles: Float32Array, { min, max }: Box): boolean {
  const size = sizeOf({ min, max });
  const slack = SLACK * Math.max(...size);
  let area = 0;
  for (let at = 0; at < triangles.length; at += 9) {
    const liesAt = (axis: number, side: number): boolean =>
      [0, 3, 6].every((corner) => Math.abs(triangles[at + corner + axis] - side) <= slack);
    const normal = [0, 1, 2].find((axis) => liesAt(axis, min[axis]) || liesAt(axis, max[axis]));
    if (normal === undefined) return false;
    const edge = (corner: number, turn: number): number =>
      triangles[at + corner + ((normal + turn) % 3)] - triangles[at + ((normal + turn) % 3)];
    area += Math.abs(edge(3, 1) * edge(6, 2) - edge(3, 2) * edge(6, 1)) / 2;
  }
  return area > 0.99 * 2 * (size[0] * size[1] + size[1] * size[2] + size[2] * size[0]);
}
