import { describe, expect, test } from 'vitest';
import { Buffers, readBuffer } from '../../src/gpu/buffers';
import { particleStruct, unpackParticles } from '../../src/gpu/particles';
import { createActivity } from '../../src/neighbours/activity';
import { countersStruct, takeCounts } from '../../src/neighbours/counters';
import { STRATEGIES, strategyFor } from '../../src/neighbours/strategies';
import { device, enlistAll, failOnGpuErrors, readWords, submit, upload } from '../support/gpu';
import { seededRandom } from '../support/random';
import { cloud, gridOf, ONE_CELL, RADIUS, vectorAt } from './clouds';

failOnGpuErrors();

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
const DEFAULTS = {
  support: 2,
  cellOrder: 'rows',
  workgroupSize: 64,
  claws: { rows: true, balance: true, commutative: true, keep: true },
  compaction: 'list',
};

async function takeCensus(name, changes, data, { tagScale = 1, counting = false } = {}) {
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

const fluidLike = cloud(4, 1501);

const EVERY_PASS = { claws: { ...DEFAULTS.claws, keep: false } };

describe.each([
  ...Object.keys(STRATEGIES).map((name) => [name, '', {}]),
  ['claws', ' searching in every pass', EVERY_PASS],
])('%s%s finds the brute-force neighbours', (name, _, settings) => {
  test.each([
    ['of no particles', cloud(1, 0)],
    ['of one particle', cloud(1, 1)],
    ['in a dense cloud, seed 4', fluidLike],
    ['in a sparse cloud, seed 5', cloud(5, 150)],
    ['with all in one cell, which overflows lists and tiles, seed 6', cloud(6, 333, ONE_CELL)],
    ['with more in a tile than it can stage at once, seed 8', cloud(8, 1600, { to: [1.1, 1, 1] })],
  ])('%s', (_, data) => takeCensus(name, settings, data));

  test.each([32, 256])('in workgroups of %i that compact themselves, seed 7', (workgroupSize) =>
    takeCensus(name, { ...settings, workgroupSize, compaction: 'workgroup' }, cloud(7, 500, { to: [1, 0.6, 0.6] })),
  );
});

test.each(
  ['grid', 'lists', 'fenns', 'compressed'].flatMap((name) => [
    [name, 'morton'],
    [name, 'hilbert'],
  ]),
)('%s finds them with cells in %s order', (name, cellOrder) => takeCensus(name, { cellOrder }, fluidLike));

const CLAWS_PARTS = Array.from({ length: 16 }, (_, bits) => ({
  rows: (bits & 1) > 0,
  balance: (bits & 2) > 0,
  commutative: (bits & 4) > 0,
  keep: (bits & 8) > 0,
}));

test.each(CLAWS_PARTS)('claws finds them with %o', (claws) => takeCensus('claws', { claws }, fluidLike));

test.each([2.5, 4.5])('claws finds them in the narrower tiles of support %d', (support) =>
  takeCensus('claws', { support }, fluidLike),
);

test.each([
  ['claws', EVERY_PASS],
  ['fenns', {}],
])('%s is right where its fixed-point sums overflow', (name, settings) =>
  takeCensus(name, settings, fluidLike, { tagScale: 64 }),
);

test('the counters show what each part of CLAWS saves', async () => {
  const counted = (name, claws) =>
    takeCensus(name, { claws: { ...EVERY_PASS.claws, ...claws } }, fluidLike, { counting: true });
  const fenns = await counted('fenns');
  const grid = await counted('grid');
  const oneWay = await counted('claws', { commutative: false });
  const unbalanced = await counted('claws', { balance: false });
  const full = await counted('claws');
  const kept = await counted('claws', { keep: true });

  expect(oneWay.pairTests).toBe(fenns.pairTests);
  expect(full.pairTests).toBe(oneWay.pairTests / 2);
  expect(full.pairTests).toBeGreaterThan(full.pairs / 2);
  // Particles next to each other in memory have much the same work.
  expect(grid.laneSlots).toBeLessThan(1.5 * grid.pairTests);
  expect(full.laneSlots).toBeGreaterThanOrEqual(full.pairTests);
  // Only the border's visitors are balanced, and they make a third of the tests.
  expect(full.laneSlots).toBeLessThan(0.95 * unbalanced.laneSlots);

  expect(grid).toMatchObject({ hits: grid.pairs, atomics: 0, barriers: 0 });
  // Two words for a test, four for a neighbour or for the particle itself, and two for each of nine ranges.
  expect(grid.wordsRead).toBe(2 * grid.pairTests + 4 * grid.pairs + (4 + 18) * fluidLike.count);
  // Four terms for each hit, and again to hand each sum over.
  expect(fenns.atomics).toBe(4 * (fenns.pairs + fluidLike.count));
  expect(fenns.barriers % 256).toBe(0);
  expect(fenns.barriers).toBeGreaterThan(fluidLike.count);
  expect(fenns.wordsRead).toBeLessThan(grid.wordsRead / 10);
  expect(kept.atomics).toBeLessThan(full.atomics / 2);
  // The grid tests a batch before it works on any; a tile branches at each test.
  expect(grid.hits / grid.hitSlots).toBeGreaterThan((2 * fenns.hits) / fenns.hitSlots);
  expect(grid.hitSlots).toBeGreaterThan(grid.hits);
});

test('auto takes lists where they fit on default limits, and otherwise the grid', () => {
  const auto = { ...DEFAULTS, neighbours: 'auto' };
  expect(strategyFor(device, 1_000_000, auto)).toBe('lists');
  expect(strategyFor(device, 2_000_000, auto)).toBe('grid');
  expect(strategyFor(device, 1_000_000, { ...auto, support: 3 })).toBe('grid');
});
