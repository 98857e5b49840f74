import { BoxGeometry, PlaneGeometry, TorusKnotGeometry } from 'three';

export const trianglesOf = (geometry) => geometry.toNonIndexed().attributes.position.array;
export const vector = (random, size = 1) => [0, 1, 2].map(() => (2 * random() - 1) * size);
const along = (start, step, share = 1) => start.map((value, axis) => value + share * step[axis]);
const soup = (count, cornersOf) => Float32Array.from(Array.from({ length: count }, (_, i) => cornersOf(i)).flat(2));

function scattered(random, count, size = 0.1) {
  return soup(count, () => {
    const centre = vector(random);
    return [0, 1, 2].map(() => along(centre, vector(random, size)));
  });
}

export const knot = (rings = 100, sides = 12) => trianglesOf(new TorusKnotGeometry(0.6, 0.15, rings, sides));
export const cube = () => trianglesOf(new BoxGeometry(2, 2, 2, 4, 4, 4));

/** Each takes a source of random numbers. */
export const MESHES = {
  'one triangle': (random) => scattered(random, 1, 1),
  'two triangles': (random) => scattered(random, 2, 1),
  'scattered triangles': (random) => scattered(random, 1500),
  'a knot': () => knot(),
  'a flat sheet': () => trianglesOf(new PlaneGeometry(2, 2, 16, 16)),
  'a mesh far from the origin': () => knot(40, 8).map((value) => value + 1000),
  'one triangle repeated': (random) => {
    const triangle = [...scattered(random, 1, 1)];
    return soup(500, () => triangle);
  },
  'equal Morton codes': (random) => Float32Array.of(...scattered(random, 400), ...Array(9).fill(1e5)),
  slivers: (random) =>
    soup(300, (i) => {
      const [start, edge] = [vector(random), vector(random)];
      const tip = along(along(start, edge, [0, 0.3, 1][i % 3]), vector(random, 10 ** (-2 - 6 * random())));
      const corners = [start, along(start, edge), tip];
      return corners.map((_, k) => corners[(k + Math.floor(i / 3)) % 3]);
    }),
  'points and lines': (random) =>
    soup(300, (i) => {
      const [a, b] = [vector(random), vector(random)];
      return [
        [a, a, a],
        [a, a, b],
        [a, b, a],
        [b, a, a],
      ][i % 4];
    }),
};

/** Pairs of triangles in ever larger boxes about one centre. PLOC chains them, with a node on both sides of each link. */
export function nested(levels) {
  return soup(2 * levels, (i) => {
    const size = 1.1 ** (Math.floor(i / 2) - levels);
    return [
      [-size, -size, -size],
      [size, -size, size],
      [0, size, 0],
    ];
  });
}

/** Points from on the triangles to far from them. */
export function probesAround(triangles, random, count) {
  return Array.from({ length: count }, (_, i) => {
    const first = 9 * Math.floor((random() * triangles.length) / 9);
    const [u, v] = [random(), random()];
    const weights = [1 - u, u * v, u * (1 - v)];
    const position = vector(random, 10 ** (0.5 - 4 * random() ** 2)).map((offset, axis) =>
      Math.fround(weights.reduce((sum, weight, k) => sum + weight * triangles[first + 3 * k + axis], offset)),
    );
    return { position, within: i % 2 ? 3e38 : 0.125, direction: vector(random).map(Math.fround) };
  });
}
