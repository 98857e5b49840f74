import { expect } from 'vitest';
import { Buffers, readBuffer } from '../../src/gpu/buffers';
import { particleStruct, unpackParticles } from '../../src/gpu/particles';
import { createActivity } from '../../src/neighbours/activity';
import { countersStruct, takeCounts } from '../../src/neighbours/counters';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { device, enlistAll, readWords, submit, upload } from '../support/gpu';
import { seededRandom } from '../support/random';
import { cloud, gridOf, RADIUS, vectorAt } from './clouds';

// Each neighbour adds 1 and three of its random tags. Multiples of 1/64 add exactly, in floating and fixed point, so a
// missing, doubled or wrong neighbour shows.
const census = {
  label: 'census',
  selective: true,
  sources: [
    `
alias Sample = vec4u;
alias State = vec3f;
@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> results: array<vec4f>;
struct Sum {
  tags: vec3f,
  count: f32,
}
fn stateIn(sample: Sample) -> State { return vec3f((vec3u(sample.z) >> vec3u(0u, 8u, 16u)) & vec3u(255u)) * f32(sample.w) / 64.0; }
fn pair(own: State, other: State, offset: vec3f) -> Sum { return Sum(other * f32(inReach(offset)), f32(inReach(offset))); }
fn finish(i: u32, point: vec2u, sum: Sum) { results[i] = vec4f(sum.tags, sum.count); }
fn sitOut(i: u32) { results[i] = vec4f(-2.0); }`,
  ],
};

const UNTOUCHED = [-1, -1, -1, -1];
const SAT_OUT = [-2, -2, -2, -2];
export const DEFAULTS = {
  support: 2,
  cellOrder: 'rows',
  workgroupSize: 64,
  claws: { rows: true, balance: true, commutative: true, keep: true },
  compaction: 'list',
};

export async function takeCensus(name, changes, data, { tagScale = 1, counting = false } = {}) {
  const settings = { ...DEFAULTS, ...changes };
  const { count } = data;
  const buffers = new Buffers(device);
  const grid = await gridOf(buffers, data, settings.cellOrder);
  const activity = await createActivity(buffers, grid, { ...settings, topLevel: 3 });
  const counters = counting ? buffers.storage('counters', countersStruct.size) : undefined;
  const strategy = await STRATEGIES[name]({ buffers, grid, settings, counters });
  const first = await strategy.compileFirst({ ...census, selective: false });
  const later = await strategy.compile(census);

  const random = seededRandom(9);
  // Runs of one level, so that whole cells drop out as well as single particles.
  const levels = Uint32Array.from({ length: count }, (_, i) => (i % 100 < 40 ? 1 : 1 + Math.floor(3 * random())));
  device.queue.writeBuffer(activity.levels, 0, levels);
  await enlistAll(buffers, activity.enlisting, levels);
  submit((pass) => {
    grid.sort(pass);
    activity.compact(pass);
  });

  const points = await readWords(grid.points, 2 * count);
  const tags = Array.from({ length: count }, () => Math.floor(random() * 2 ** 24));
  const samples = upload(
    buffers,
    Uint32Array.from(tags.flatMap((tag, i) => [points[2 * i], points[2 * i + 1], tag, tagScale])),
  );
  const { position } = unpackParticles(await readBuffer(device, grid.sorted, count * particleStruct.size));
  const places = tags.map((_, i) => vectorAt(position, i));
  const bruteForce = places.map(([x, y, z], i) => {
    const near = tags.filter(
      (_, j) => j !== i && (places[j][0] - x) ** 2 + (places[j][1] - y) ** 2 + (places[j][2] - z) ** 2 < RADIUS ** 2,
    );
    const total = (shift) => near.reduce((sum, tag) => sum + (((tag >> shift) & 255) * tagScale) / 64, 0);
    return [total(0), total(8), total(16), near.length];
  });

  // The first pass comes twice, since a search must leave nothing behind.
  const passes = [
    [first, 1, 1],
    [first, 1, 1],
    [later, 3, 2],
    [later, 1, 1],
  ];
  for (const [gather, level, levelBefore] of counting ? passes.slice(0, 1) : passes) {
    const results = upload(buffers, new Float32Array(4 * count).fill(-1));
    submit(gather({ samples, results }, activity.select(level, levelBefore)).run);
    const found = new Float32Array(await readBuffer(device, results, 16 * count));
    const expected = (sums, i) => (levels[i] >= level ? sums : levels[i] >= levelBefore ? SAT_OUT : UNTOUCHED);
    expect([...found]).toEqual(bruteForce.flatMap(expected));
  }
  const counts = counters && (await takeCounts(device, counters));
  buffers.dispose();
  return { ...counts, pairs: bruteForce.reduce((sum, sums) => sum + sums[3], 0) };
}

export const fluidLike = cloud(4, 1501);

export const EVERY_PASS = { claws: { ...DEFAULTS.claws, keep: false } };
