import { SPLAT_RADIUS } from '../../src/render/splats';
import { seededRandom, shuffled } from '../support/random';
import { idOf, lassoRound, SIDE } from './stage';

const NOISE = 200;
const EYE = [24, 28, 110];

/** Each tells whether it holds a point of the cube from -1 to 1. */
const SHAPES = {
  ball: (x, y, z) => Math.hypot(x, y, z) < 0.85,
  box: (x, y, z) => Math.abs(x) < 0.8 && Math.abs(y) < 0.5 && Math.abs(z) < 0.7,
  ring: (x, y, z) => Math.hypot(Math.hypot(x, y) - 0.68, z) < 0.32,
  rod: (x, y, z) => Math.hypot(x - 0.6 * z, y - 0.4 * z) < 0.4,
  bowl: (x, y, z) => Math.abs(Math.hypot(x, y, z) - 0.75) < 0.22 && y < 0.2,
};

/** The second stands behind the first, which hides part of it. */
const PLACES = [
  [11, 12, 38],
  [11, 10, 11],
  [38, 11, 28],
  [11, 37, 22],
  [36, 37, 30],
];

/** Five clusters of random shape, size, density and place, in uniform noise. */
function cloudOf(random) {
  const between = (least, most) => least + (most - least) * random();
  const clusters = shuffled(Object.entries(SHAPES), random).map(([shape, holds], k) => {
    const centre = PLACES[k].map((value) => value + between(-1.5, 1.5));
    const radius = between(5, 7.5);
    // Relative to fluid at rest.
    const density = 0.4 * 4 ** random();
    const points = Array.from({ length: Math.round(8 * radius ** 3 * density) }, () => centre.map(() => between(-1, 1)))
      .filter((point) => holds(...point))
      .map((point) => point.map((value, axis) => centre[axis] + radius * value));
    return { name: k === 1 ? `hidden ${shape}` : shape, points };
  });
  const noise = Array.from({ length: NOISE }, () => [0, 1, 2].map(() => between(0, SIDE)));
  return { clusters, noise };
}

/** The points whose line of sight misses the splats of all the others. */
function visibleOf(points, others) {
  const slopeOf = ([x, y, z]) => [(x - EYE[0]) / (EYE[2] - z), (y - EYE[1]) / (EYE[2] - z)];
  const splats = others.map((other) => [...slopeOf(other), SPLAT_RADIUS / (EYE[2] - other[2])]);
  const isHidden = ([u, v]) => splats.some(([x, y, radius]) => Math.hypot(x - u, y - v) < radius);
  return points.filter((point) => !isHidden(slopeOf(point)));
}

/** Draws roughly round what shows of each cluster of a seed's cloud in turn, and gives the F1 of each selection. */
export async function scoresFor(stage, seed) {
  const random = seededRandom(seed);
  const { clusters, noise } = cloudOf(random);
  stage.place([...clusters.flatMap(({ points }) => points), ...noise]);
  const view = stage.look(EYE, [24, 24, 24]);
  const shown = clusters.map(({ points }, k) => (k === 1 ? visibleOf(points, clusters[0].points) : points));
  const scores = [];
  let first = 0;
  for (const [index, { name, points }] of clusters.entries()) {
    await stage.lasso.select(lassoRound(shown[index].map(stage.project), 0.95 + 0.35 * random(), random), view);
    const selected = await stage.selectedIds();
    const hits = points.filter((_, k) => selected.has(idOf(first + k))).length;
    scores.push({ name, f1: (2 * hits) / (selected.size + points.length) });
    first += points.length;
  }
  return { scores, hidden: 1 - shown[1].length / clusters[1].points.length };
}
