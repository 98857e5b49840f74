import type { Vector } from '../../scene/schema';
import { perAxis } from '../../scene/shapes';

/** Loose triangles with their equal corners joined, which tells their edges' neighbours. */
export interface Surface {
  /** Three numbers for each vertex. */
  points: Float32Array;
  /** Three vertices for each face. */
  corners: Int32Array;
  /** Three numbers for each face; zeros if it has no area. */
  normals: Float32Array;
}

export const vectorAt = (values: ArrayLike<number>, index: number): Vector => perAxis((k) => values[3 * index + k]);

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** For each item, the first that has the same three words. A `Map` would take many seconds over a large mesh. */
function firstEquals(count: number, wordOf: (item: number, k: number) => number): Int32Array {
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 1)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const firsts = new Int32Array(count);
  for (let item = 0; item < count; item++) {
    const [x, y, z] = [wordOf(item, 0), wordOf(item, 1), wordOf(item, 2)];
    const hash = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca77) ^ Math.imul(z, 0xc2b2ae3d);
    const differs = (other: number): boolean =>
      wordOf(other, 0) !== x || wordOf(other, 1) !== y || wordOf(other, 2) !== z;
    let at = (hash ^ (hash >>> 15)) & mask;
    while (table[at] >= 0 && differs(table[at])) at = (at + 1) & mask;
    if (table[at] < 0) table[at] = item;
    firsts[item] = table[at];
  }
  return firsts;
}

/** Corners within about `grain` of each other are one. With a `sense` of -1 the faces are taken to point inwards. */
export function surfaceOf(triangles: Float32Array, grain: number, sense: number): Surface {
  const corners = firstEquals(triangles.length / 3, (corner, k) => Math.round(triangles[3 * corner + k] / grain));
  const normals = new Float32Array(corners.length);
  for (let face = 0; face < corners.length / 3; face++) {
    const edge = (to: number, axis: number): number =>
      triangles[3 * corners[3 * face + to] + (axis % 3)] - triangles[3 * corners[3 * face] + (axis % 3)];
    const area = perAxis((k) => edge(1, k + 1) * edge(2, k + 2) - edge(1, k + 2) * edge(2, k + 1));
    const length = Math.sqrt(area[0] ** 2 + area[1] ** 2 + area[2] ** 2);
    if (length > grain ** 2) for (let k = 0; k < 3; k++) normals[3 * face + k] = (sense * area[k]) / length;
  }
  return { points: triangles, corners, normals };
}

/** For the edge that follows each corner, the first corner that is followed by the same edge, either way round. */
export const firstOfEdges = ({ corners }: Surface): Int32Array =>
  firstEquals(corners.length, (corner, k) =>
    k === 2 ? 0 : (k === 0 ? Math.min : Math.max)(corners[corner], corners[nextCorner(corner)]),
  );
