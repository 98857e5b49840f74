import { boundsOf, isMesh, meshOf, placedTriangles } from '../../scene/mesh';
import type { Scene, Vector } from '../../scene/schema';
import { middleOf, perAxis, sizeOf } from '../../scene/shapes';

/** A mesh to build trees over, in the tank's coordinates. */
export interface Subject {
  name: string;
  triangles: Float32Array<ArrayBuffer>;
}

const TURN = 2 * Math.PI;

/** The k-th of a sequence that fills the unit cube evenly: multiples of the powers of 1/φ, where φ⁴ = φ + 1. */
export const evenPoint = (k: number): Vector => perAxis((axis) => (0.5 + k / 1.2207440846057596 ** (axis + 1)) % 1);

/** A surface over the unit square in about `count` triangles, `aspect` times as many along u as along v. */
function surface(count: number, aspect: number, pointAt: (u: number, v: number) => Vector): Float32Array {
  const rows = Math.max(3, Math.round(Math.sqrt(count / 2 / aspect)));
  const columns = Math.max(3, Math.floor(count / 2 / rows));
  const triangles = new Float32Array(18 * rows * columns);
  const lineAt = (column: number) =>
    Array.from({ length: rows + 1 }, (_, row) => pointAt(column / columns, row / rows));
  for (let column = 0, near = lineAt(0), at = 0; column < columns; column++) {
    const far = lineAt(column + 1);
    for (let row = 0; row < rows; row++) {
      for (const corner of [near[row], near[row + 1], far[row + 1], near[row], far[row + 1], far[row]]) {
        triangles.set(corner, 3 * at++);
      }
    }
    near = far;
  }
  return triangles;
}

/** Closed, in triangles of one size, as a scan is. */
function knot(count: number): Float32Array {
  return surface(count, 10, (u, v) => {
    const radius = 2 + Math.cos(3 * TURN * u) + 0.4 * Math.cos(TURN * v);
    const height = Math.sin(3 * TURN * u) + 0.4 * Math.sin(TURN * v);
    return [radius * Math.cos(2 * TURN * u), height, radius * Math.sin(2 * TURN * u)];
  });
}

/** Open, and nearly flat. */
const terrain = (count: number): Float32Array =>
  surface(count, 1, (u, v) => [u, 0.05 * Math.sin(11 * u) * Math.cos(7 * v) + 0.01 * Math.sin(40 * u + 31 * v), v]);

/** Many parts that cross, in long triangles of many sizes, as from CAD. */
function pipes(count: number): Float32Array {
  const parts = Math.ceil(Math.sqrt(count) / 8);
  const all = Array.from({ length: parts }, (_, part) => {
    const [start, [length, width]] = [evenPoint(part), evenPoint(7 * part + 3)];
    return surface(count / parts, 1, (u, v) => {
      const radius = 0.005 + 0.04 * width ** 3;
      const offset = [0.6 * length * (u - 0.5), radius * Math.cos(TURN * v), radius * Math.sin(TURN * v)];
      return perAxis((axis) => start[axis] + offset[(axis + part) % 3]);
    });
  });
  const triangles = new Float32Array(parts * all[0].length);
  for (const [part, each] of all.entries()) triangles.set(each, part * each.length);
  return triangles;
}

function inTank(triangles: Float32Array, tank: Vector): Float32Array<ArrayBuffer> {
  const bounds = boundsOf(triangles);
  const scale = 0.8 * Math.min(...sizeOf(bounds).map((size, axis) => tank[axis] / size));
  const position = perAxis((axis) => tank[axis] / 2 - scale * middleOf(bounds)[axis]);
  return placedTriangles({ triangles }, { scale, rotation: [0, 0, 0], position });
}

/** Three kinds of mesh that fill the tank, each of up to `count` triangles. Each is made when it is reached. */
export function generatedSubjects({ tank }: Scene, count: number): (() => Subject)[] {
  return Object.entries({ knot, terrain, pipes }).map(([name, make]) => () => ({
    name,
    triangles: inTank(make(count), tank.size),
  }));
}

/** Each of the scene's mesh files, where its last obstacle puts it. */
export function ownSubjects(scene: Scene): (() => Subject)[] {
  const byFile = new Map(scene.obstacles.filter(isMesh).map((obstacle) => [obstacle.file, obstacle]));
  return [...byFile].map(([name, obstacle]) => () => ({
    name,
    triangles: placedTriangles(meshOf(scene, obstacle), obstacle),
  }));
}
