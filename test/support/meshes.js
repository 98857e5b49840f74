import { withMeshes } from '../../src/scene/mesh';
import { parseScene } from '../../src/scene/parse';

/** The loose triangles of three.js geometries. */
export const trianglesOf = (...geometries) =>
  Float32Array.from(
    geometries.flatMap((each) => [...(each.index ? each.toNonIndexed() : each).attributes.position.array]),
  );

/** Keeps the triangles for which `keep` of their corners and index is true. */
export function filtered(triangles, keep) {
  const corners = (k) => [0, 3, 6].map((at) => [...triangles.subarray(9 * k + at, 9 * k + at + 3)]);
  return triangles.filter((_, at) => keep(corners(Math.floor(at / 9)), Math.floor(at / 9)));
}

/** Turns over the triangles for which `chosen` of their index is true. */
export function flipped(triangles, chosen = () => true) {
  const swapped = [0, 1, 2, 6, 7, 8, 3, 4, 5];
  return triangles.map((value, at) =>
    chosen(Math.floor(at / 9)) ? triangles[at - (at % 9) + swapped[at % 9]] : value,
  );
}

/** A scene whose last obstacle is these triangles. */
export function sceneWithMesh(data, triangles, placement = {}) {
  const obstacles = [...(data.obstacles ?? []), { shape: 'mesh', file: 'part.stl', ...placement }];
  return withMeshes(parseScene({ ...data, obstacles }, 'test'), [['part.stl', { triangles }]]);
}
