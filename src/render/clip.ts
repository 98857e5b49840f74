import { boundsOf } from '../scene/mesh';
import type { Vector } from '../scene/schema';

/** How far a mesh is drawn beyond the tank, in the tank's longest side. */
const OVERHANG = 0.15;

type Polygon = number[][];

/** The part of a convex polygon where `side * (point[axis] - limit)` is not positive (Sutherland and Hodgman). */
function cut(polygon: Polygon, axis: number, limit: number, side: number): Polygon {
  return polygon.flatMap((from, k) => {
    const to = polygon[(k + 1) % polygon.length];
    const [start, end] = [side * (from[axis] - limit), side * (to[axis] - limit)];
    const kept = start <= 0 ? [from] : [];
    if (start * end >= 0) return kept;
    return [...kept, from.map((part, at) => part + ((to[at] - part) * start) / (start - end))];
  });
}

/**
 * Loose triangles, cut off a little way beyond the tank, so that a terrain does not hide it. They are cut only across
 * an axis on which they reach much further than the tank, since along the others they can be dragged into it.
 */
export function clippedToTank(triangles: Float32Array<ArrayBuffer>, tank: Vector): Float32Array<ArrayBuffer> {
  const overhang = OVERHANG * Math.max(...tank);
  const { min, max } = boundsOf(triangles);
  const axes = [0, 1, 2].filter((axis) => max[axis] - min[axis] > tank[axis] + 2 * overhang);
  if (axes.length === 0) return triangles;

  const kept: number[] = [];
  for (let at = 0; at < triangles.length; at += 9) {
    const everyCorner = (axis: number, holds: (part: number) => boolean): boolean =>
      holds(triangles[at + axis]) && holds(triangles[at + 3 + axis]) && holds(triangles[at + 6 + axis]);
    const isBeyond = (axis: number): boolean =>
      everyCorner(axis, (part) => part < -overhang) || everyCorner(axis, (part) => part > tank[axis] + overhang);
    if (axes.some(isBeyond)) continue;
    let polygon = [at, at + 3, at + 6].map((first) => [triangles[first], triangles[first + 1], triangles[first + 2]]);
    for (const axis of axes) {
      if (everyCorner(axis, (part) => part >= -overhang && part <= tank[axis] + overhang)) continue;
      polygon = cut(cut(polygon, axis, -overhang, -1), axis, tank[axis] + overhang, 1);
    }
    for (let k = 2; k < polygon.length; k++) kept.push(...polygon[0], ...polygon[k - 1], ...polygon[k]);
  }
  // A mesh that misses the tank is drawn whole, so that the user can see where it is.
  return kept.length > 0 ? Float32Array.from(kept) : triangles;
}
