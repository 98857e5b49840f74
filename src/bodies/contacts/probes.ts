import { boundsOf, signedVolumeOf } from '../../scene/mesh';
import { minus, plus, times } from '../../scene/rotation';
import type { Vector } from '../../scene/schema';
import { perAxis, sizeOf } from '../../scene/shapes';
import { firstOfEdges, nextCorner, type Surface, surfaceOf, vectorAt } from './surface';

/** As in probes.wgsl. */
export interface Probe {
  start: Vector;
  end: Vector;
  startInwards: Vector;
  endInwards: Vector;
}

export interface Probes {
  corners: Probe[];
  edges: Probe[];
}

/** Radians. An edge that bends less cannot touch anything before its faces do. */
const FLAT = 2e-3;
/** A probe meets one bump at a time, so edges are cut to this part of the shape's diagonal. */
const LONGEST_EDGE = 0.2;
/** In radii: how far a probe is drawn back into a sharp point. */
const DEEPEST = 3;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const lengthOf = (vector: Vector): number => Math.sqrt(dot(vector, vector));
const mix = (a: Vector, b: Vector, part: number): Vector => plus(times(a, 1 - part), times(b, part));

export const probeAt = (start: Vector, startInwards: Vector = [0, 0, 0]): Probe => ({
  start,
  end: start,
  startInwards,
  endInwards: startInwards,
});

/** The corners that are followed by a rim or a ridge. Either side of a sheet's crease is a ridge. */
function ridgesOf(surface: Surface, solid: boolean): number[] {
  const { points, corners, normals } = surface;
  const firsts = firstOfEdges(surface);
  const hidden = new Uint8Array(corners.length);
  for (const [corner, first] of firsts.entries()) {
    if (corner === first) continue;
    const opposite = vectorAt(points, corners[nextCorner(nextCorner(corner))]);
    const [start, end] = [corner, nextCorner(corner)].map((each) => vectorAt(points, corners[each]));
    const [edge, wing] = [minus(end, start), minus(opposite, start)];
    const across = minus(wing, times(edge, dot(wing, edge) / dot(edge, edge)));
    const normal = vectorAt(normals, Math.floor(first / 3));
    const rise = dot(across, normal) / lengthOf(across);
    const isFolded = solid && dot(normal, vectorAt(normals, Math.floor(corner / 3))) < 0 && rise <= 0;
    if (dot(normal, normal) > 0 && !isFolded && (solid ? -rise : Math.abs(rise)) < FLAT) hidden[first] = 1;
  }
  const ridges: number[] = [];
  for (let corner = 0; corner < corners.length; corner++) {
    const isEdge = firsts[corner] === corner && corners[corner] !== corners[nextCorner(corner)];
    if (isEdge && !hidden[corner]) ridges.push(corner);
  }
  return ridges;
}

/** For each vertex, a short vector that goes a unit below all its faces: Kaczmarz's method, from their mean normal. */
function inwardsOf({ points, corners, normals }: Surface): Float32Array {
  const inwards = new Float32Array(points.length);
  const eachCorner = (visit: (vertex: number, normal: number) => void): void => {
    for (let corner = 0; corner < corners.length; corner++) visit(3 * corners[corner], corner - (corner % 3));
  };
  const counts = new Float32Array(points.length);
  eachCorner((vertex) => counts[vertex]++);
  eachCorner((vertex, normal) => {
    for (let k = 0; k < 3; k++) inwards[vertex + k] -= normals[normal + k] / counts[vertex];
  });
  for (let round = 0; round < 6; round++) {
    eachCorner((vertex, normal) => {
      let lack = 1;
      for (let k = 0; k < 3; k++) lack += inwards[vertex + k] * normals[normal + k];
      for (let k = 0; k < 3 && lack > 0; k++) inwards[vertex + k] -= lack * normals[normal + k];
    });
  }
  return inwards;
}

/** At most `most` of the items: the best in each cell of the finest grid that allows it. */
function thinned<Item>(
  items: Item[],
  most: number,
  size: number,
  placeOf: (item: Item) => Vector,
  worthOf: (item: Item) => number,
): Item[] {
  let kept = items;
  for (let cell = size / most; kept.length > most; cell *= Math.max(1.1, (kept.length / most) ** (1 / 3))) {
    const best = new Map<number, Item>();
    for (const item of kept) {
      const key = placeOf(item).reduce((sum, part) => sum * 2 ** 16 + Math.round(part / cell), 0);
      const rival = best.get(key);
      if (rival === undefined || worthOf(item) > worthOf(rival)) best.set(key, item);
    }
    kept = [...best.values()];
  }
  return kept;
}

/** Of triangles around the origin. It keeps up to `most` corners, the sharpest and outermost, and as many edges. */
export function probesOf(triangles: Float32Array, solid: boolean, most: number): Probes {
  const size = lengthOf(sizeOf(boundsOf(triangles)));
  const surface = surfaceOf(triangles, size * 1e-6, solid && signedVolumeOf(triangles) < 0 ? -1 : 1);
  const inwards = inwardsOf(surface);
  const pointOf = (vertex: number): Vector => vectorAt(triangles, vertex);
  const sharpnessOf = (vertex: number): number => Math.min(lengthOf(vectorAt(inwards, vertex)), DEEPEST);
  const inwardsAt = (vertex: number): Vector => {
    const way = vectorAt(inwards, vertex);
    return solid ? times(way, DEEPEST / Math.max(lengthOf(way), DEEPEST)) : [0, 0, 0];
  };

  const ridges = ridgesOf(surface, solid).map((corner) => [
    surface.corners[corner],
    surface.corners[nextCorner(corner)],
  ]);
  const worthOf = (vertex: number): number => sharpnessOf(vertex) + lengthOf(pointOf(vertex)) / size;
  const vertices = thinned([...new Set(ridges.flat())], most, size, pointOf, worthOf);

  // Shorter edges lie between corners that stand for them well enough.
  const shortest = vertices.length > most / 2 ? size / Math.sqrt(most) : 0;
  const edges = ridges.flatMap(([from, to]): Probe[] => {
    const length = lengthOf(minus(pointOf(to), pointOf(from)));
    const count = length > shortest ? Math.ceil(length / (LONGEST_EDGE * size)) : 0;
    return Array.from({ length: count }, (_, k) => ({
      start: mix(pointOf(from), pointOf(to), k / count),
      end: mix(pointOf(from), pointOf(to), (k + 1) / count),
      startInwards: mix(inwardsAt(from), inwardsAt(to), k / count),
      endInwards: mix(inwardsAt(from), inwardsAt(to), (k + 1) / count),
    }));
  });
  const middleOf = ({ start, end }: Probe): Vector => mix(start, end, 0.5);
  return {
    corners: vertices.map((vertex) => probeAt(pointOf(vertex), inwardsAt(vertex))),
    edges: thinned(edges, most, size, middleOf, ({ start, end }) => lengthOf(minus(end, start))),
  };
}

/** Two for each face, about the origin. */
export function trianglesOfBox(half: Vector): Float32Array {
  const square = [-1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1];
  return Float32Array.from({ length: 108 }, (_, at) => {
    const [face, corner, axis] = [Math.floor(at / 18), Math.floor(at / 3) % 6, at % 3];
    const side = face < 3 ? 1 : -1;
    const parts = perAxis((k) => (k === 0 ? side : square[2 * corner + k - 1] * (k === 1 ? side : 1)));
    return half[axis] * parts[(axis - (face % 3) + 3) % 3];
  });
}
