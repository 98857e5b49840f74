import type { Polygon } from './types';

/** Far off the screen, and still precise in an `f32`. */
const FARTHEST = 1000;
/** As a share of the bounding box. Less is a line, and rounding. */
const LEAST_AREA = 1e-6;

/** A lasso, fitted to the mask that covers the part of its bounding box that is on the screen. */
export interface Outline {
  /** The mask's place, in normalised device coordinates. */
  corner: number[];
  size: number[];
  /** From 0 to 1 across the mask, as are the vertices. */
  centroid: number[];
  vertices: Float32Array<ArrayBuffer>;
}

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** Undefined for a lasso that can hold nothing. Points that are not finite are left out. */
export function outlineOf(polygon: Polygon): Outline | undefined {
  const points = polygon
    .filter((point) => point.every(Number.isFinite))
    .map((point) => point.map((value) => clamp(value, -FARTHEST, FARTHEST)));
  const extreme = (pick: typeof Math.min, start: number): number[] =>
    [0, 1].map((axis) => points.reduce((found, point) => pick(found, clamp(point[axis], -1, 1)), start));
  const corner = extreme(Math.min, 1);
  const size = extreme(Math.max, -1).map((most, axis) => most - corner[axis]);
  if (size.some((side) => side < LEAST_AREA)) return undefined;

  const fitted = points.map((point) => point.map((value, axis) => (value - corner[axis]) / size[axis]));
  if (sweptArea(fitted) < LEAST_AREA) return undefined;
  const centroid = centroidOf(fitted).map((value) => clamp(value, 0, 1));
  return { corner, size, centroid, vertices: Float32Array.from(fitted.flat()) };
}

/** Without signs, so that the loops of a figure of eight do not cancel. */
function sweptArea(points: number[][]): number {
  const [x0, y0] = points[0];
  return points.reduce((area, [x, y], k) => {
    const [nextX, nextY] = points[(k + 1) % points.length];
    return area + Math.abs((x - x0) * (nextY - y0) - (y - y0) * (nextX - x0)) / 2;
  }, 0);
}

/** Of the line itself: it depends neither on the speed of the hand nor on how the line crosses itself. */
function centroidOf(points: number[][]): number[] {
  const edges = points.map(([x, y], k) => {
    const [nextX, nextY] = points[(k + 1) % points.length];
    return { middle: [(x + nextX) / 2, (y + nextY) / 2], length: Math.hypot(nextX - x, nextY - y) };
  });
  const perimeter = edges.reduce((sum, { length }) => sum + length, 0);
  return [0, 1].map((axis) => edges.reduce((sum, { middle, length }) => sum + middle[axis] * length, 0) / perimeter);
}
