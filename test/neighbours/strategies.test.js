import { describe, expect, test } from 'vitest';
import { STRATEGIES, strategyFor } from '../../src/neighbours/strategies';
import { device, failOnGpuErrors } from '../support/gpu';
import { DEFAULTS, EVERY_PASS, fluidLike, takeCensus } from './census';
import { cloud, ONE_CELL } from './clouds';

failOnGpuErrors();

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
});

test.each(
  ['grid', 'lists', 'fenns', 'compressed'].flatMap((name) => [
    [name, 'morton'],
    [name, 'hilbert'],
  ]),
)('%s finds them with cells in %s order', (name, cellOrder) => takeCensus(name, { cellOrder }, fluidLike));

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
