import { perAxis } from '../../scene/shapes';
import { type Field, INSIDE, pointIn } from './field';
import { MOST_RAYS, type Queries, type Question, type Watching } from './queries';
import { NO_REGION, Regions } from './regions';
import { type SlicedLoop, slicedLoop } from './sliced-loop';

const FEWEST_RAYS = 8;

/** The part of its rays that the mesh must wind round for a region to be solid. An unbounded one may be a deep cup. */
const SOLID_FROM = { enclosed: 0.5, unbounded: 0.96 };

/**
 * Makes a field's distances negative inside the mesh. The sign is decided for whole regions, not for points, so it does
 * not matter which way the triangles face or whether parts overlap, and the inside of an open cup stays outside.
 */
export async function signField(field: Field, queries: Queries, watching: Watching): Promise<void> {
  const { samples, table } = field;
  const loop = slicedLoop(watching.signal);
  const regions = await Regions.in(field, loop);
  const solid = await solidRegions(field, regions, queries, watching, loop);

  const isInside = (node: number): boolean => {
    const region = regions.of(node);
    if (region !== NO_REGION) return solid.has(region);
    const further = furtherOut(field, regions, node);
    // With nowhere further to go, it is in a thin part or in a crack.
    return further === node || isInside(further);
  };
  const inside = new Uint8Array(samples.length);
  await loop(samples.length, (sample) => {
    inside[sample] = Number(isInside(sample));
  });
  await loop(samples.length, (sample) => {
    if (inside[sample]) samples[sample] *= -1;
  });
  await loop(table.length, (brick) => {
    if (table[brick] < 0 && isInside(samples.length + brick)) table[brick] = INSIDE;
  });
}

/** Sends rays up from all over each region. */
async function solidRegions(
  field: Field,
  regions: Regions,
  queries: Queries,
  watching: Watching,
  loop: SlicedLoop,
): Promise<Set<number>> {
  const sizes = new Int32Array(regions.nodes);
  await loop(regions.nodes, (node) => {
    if (regions.of(node) !== NO_REGION) sizes[regions.of(node)]++;
  });
  const raysOf = (region: number): number => Math.min(Math.max(sizes[region], FEWEST_RAYS), MOST_RAYS);

  const rays: { region: number; question: Question }[] = [];
  const passed = new Int32Array(regions.nodes);
  await loop(regions.nodes, (node) => {
    const region = regions.of(node);
    if (region === NO_REGION) return;
    const count = raysOf(region);
    const from = Math.ceil((passed[region]++ * count) / sizes[region]);
    for (let ray = from; ray < (passed[region] * count) / sizes[region]; ray++) {
      const place = regions.placeOf(node);
      const position = perAxis((axis) => field.origin[axis] + place[axis] * field.cell);
      rays.push({ region, question: [...position, (ray + 0.5) / count] });
    }
  });

  const windings = await queries.ask('winding', rays.length, (k) => rays[k].question, watching);
  const wound = new Map<number, number>();
  for (const [k, { region }] of rays.entries()) if (windings[k] !== 0) wound.set(region, (wound.get(region) ?? 0) + 1);
  const unbounded = await regions.unbounded(loop);
  const isSolid = ([region, count]: [number, number]): boolean =>
    count > raysOf(region) * (unbounded.has(region) ? SOLID_FROM.unbounded : SOLID_FROM.enclosed);
  return new Set([...wound].filter(isSolid).map(([region]) => region));
}

/** Steps to the 26 samples around one, with their lengths and a margin for rounding, in cells. */
const AROUND = Array.from({ length: 27 }, (_, k) => pointIn([3, 3], k).map((part) => part - 1))
  .map(([x, y, z]) => ({ x, y, z, length: 1.01 * Math.hypot(x, y, z) }))
  .filter(({ length }) => length > 0);

/** Of a sample and its neighbours on the same side of the surface, the one furthest from it. */
function furtherOut({ samples, reach, cell }: Field, regions: Regions, sample: number): number {
  const [x, y, z] = regions.placeOf(sample);
  let best = sample;
  let furthest = samples[sample] + cell / 1000;
  for (const step of AROUND) {
    const node = regions.nodeAt(x + step.x, y + step.y, z + step.z);
    const distance = node < samples.length ? samples[node] : reach;
    // A surface between the two would leave their distances no more than the step to share.
    if (distance <= furthest || samples[sample] + distance <= step.length * cell) continue;
    best = node;
    furthest = distance;
  }
  return best;
}
