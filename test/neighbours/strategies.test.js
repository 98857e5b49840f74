import { describe, expect, test } from 'vitest';
import { Buffers, readBuffer } from '../../src/gpu/buffers';
import { particleStruct, unpackParticles } from '../../src/gpu/particles';
import { createActivity } from '../../src/neighbours/activity';
import { countersStruct, takePairCounts } from '../../src/neighbours/counters';
import { STRATEGIES, strategyFor } from '../../src/neighbours/strategies';
import { device, failOnGpuErrors, readWords, submit, upload } from '../support/gpu';
import { seededRandom } from '../support/random';
import { cloud, gridOf, ONE_CELL, RADIUS, vectorAt } from './clouds';

failOnGpuErrors();

// Each neighbour adds 1 and three of its random tags. Multiples of 1/64 add exactly, in floating and fixed point, so a
// missing, doubled or wrong neighbour shows.
const census = {
  label: 'census',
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
fn finish(i: u32, point: vec2u, sum: Sum) { results[i] = vec4f(sum.tags, sum.count); }`,
  ],
};

const UNTOUCHED = [-1, -1, -1, -1];
const DEFAULTS = {
  support: 2,
  cellOrder: 'rows',
  workgroupSize: 64,
  claws: { rows: true, balance: true, commutative: true },
};

async function takeCensus(name, changes, data, { tagScale = 1, counting = false } = {}) {
  const settings = { ...DEFAULTS, ...changes };
  const { count } = data;
  const buffers = new Buffers(device);
  const grid = await gridOf(buffers, data, settings.cellOrder);
  const activity = await createActivity(buffers, grid, { topLevel: 2, workgroupSize: settings.workgroupSize });
  const counters = counting ? buffers.storage('counters', countersStruct.size) : undefined;
  const strategy = await STRATEGIES[name]({ buffers, grid, activity, settings, counters });
  const gather = await strategy.compile(census);

  const random = seededRandom(9);
  // Runs of one level, so that whole cells drop out as well as single particles.
  const levels = Uint32Array.from({ length: count }, (_, i) => (i % 100 < 40 ? 0 : Math.floor(3 * random())));
  device.queue.writeBuffer(activity.levels, 0, levels);
  submit((pass) => {
    grid.sort(pass);
    activity.compact(pass);
    strategy.prepare(pass);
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

  for (const level of counting ? [0] : [2, 0]) {
    const results = upload(buffers, new Float32Array(4 * count).fill(-1));
    submit(gather({ samples, results }, activity.select(level)).run);
    const found = new Float32Array(await readBuffer(device, results, 16 * count));
    expect([...found]).toEqual(bruteForce.flatMap((sums, i) => (levels[i] >= level ? sums : UNTOUCHED)));
  }
  const counts = counters && (await takePairCounts(device, counters));
  buffers.dispose();
  return { ...counts, pairs: bruteForce.reduce((sum, sums) => sum + sums[3], 0) };
}

const fluidLike = cloud(4, 1501);

describe.each(Object.keys(STRATEGIES))('%s finds the brute-force neighbours', (name) => {
  test.each([
    ['of no particles', cloud(1, 0)],
    ['of one particle', cloud(1, 1)],
    ['in a dense cloud, seed 4', fluidLike],
    ['in a sparse cloud, seed 5', cloud(5, 150)],
    ['with all in one cell, which overflows lists and tiles, seed 6', cloud(6, 333, ONE_CELL)],
  ])('%s', (_, data) => takeCensus(name, {}, data));

  test.each([32, 256])('in workgroups of %i, seed 7', (workgroupSize) =>
    takeCensus(name, { workgroupSize }, cloud(7, 500, { to: [1, 0.6, 0.6] })),
  );
});

test.each(
  ['grid', 'lists', 'fenns', 'compressed'].flatMap((name) => [
    [name, 'morton'],
    [name, 'hilbert'],
  ]),
)('%s finds them with cells in %s order', (name, cellOrder) => takeCensus(name, { cellOrder }, fluidLike));

test.each([0, 1, 2, 3, 4, 5, 6].map((parts) => ({ rows: parts & 1, balance: parts & 2, commutative: parts & 4 })))(
  'claws finds them with %o',
  ({ rows, balance, commutative }) =>
    takeCensus('claws', { claws: { rows: rows > 0, balance: balance > 0, commutative: commutative > 0 } }, fluidLike),
);

test('claws is right where its fixed-point sums overflow', () => takeCensus('claws', {}, fluidLike, { tagScale: 64 }));

test('the counters show what each part of CLAWS saves', async () => {
  const counted = (name, claws) =>
    takeCensus(name, { claws: { ...DEFAULTS.claws, ...claws } }, fluidLike, { counting: true });
  const fenns = await counted('fenns');
  const grid = await counted('grid');
  const oneWay = await counted('claws', { commutative: false });
  const unbalanced = await counted('claws', { balance: false });
  const full = await counted('claws');

  // FENNS also tests each particle against itself.
  expect(oneWay.pairTests).toBe(fenns.pairTests - fluidLike.count);
  expect(full.pairTests).toBe(oneWay.pairTests / 2);
  expect(full.pairTests).toBeGreaterThan(full.pairs / 2);
  // Particles next to each other in memory have much the same work.
  expect(grid.laneSlots).toBeLessThan(1.5 * grid.pairTests);
  expect(full.laneSlots).toBeGreaterThanOrEqual(full.pairTests);
  expect(full.laneSlots).toBeLessThan(0.8 * unbalanced.laneSlots);
});

test('auto takes lists where they fit on default limits, and otherwise the grid', () => {
  const auto = { ...DEFAULTS, neighbours: 'auto' };
  expect(strategyFor(device, 1_000_000, auto)).toBe('lists');
  expect(strategyFor(device, 2_000_000, auto)).toBe('grid');
  expect(strategyFor(device, 1_000_000, { ...auto, support: 3 })).toBe('grid');
});
