import { afterAll, describe, expect, test } from 'vitest';
import { REST_DENSITY } from '../../src/scene/presets';
import { DYES } from '../../src/select/types';
import { device, failOnGpuErrors } from '../support/gpu';
import { largest, listed, mean, speedOf } from '../support/particles';
import { seededRandom } from '../support/random';
import { scoresFor } from './clusters';
import { createStage, idOf, lassoRound, lattice } from './stage';

failOnGpuErrors();
const stage = await createStage(device);
const { simulation, lasso } = stage;
afterAll(() => stage.dispose());

const POOL = lattice([0, 0, 0], [18, 5, 18]);
const SPLASH = lattice([7, 13, 10], [3, 3, 3]);
const DROP = lattice([22, 3, 8], [2, 2, 2]);
const idsFrom = (first, points) => new Set(points.map((_, k) => idOf(first + k)));
const SPLASH_IDS = idsFrom(POOL.length, SPLASH);
const square = ([x, y], half) => [-1, 1, 1, -1].map((side, k) => [x + side * half, y + (k < 2 ? -half : half)]);
const roundSplash = (on = stage) => lassoRound(SPLASH.map(on.project), 1.8, seededRandom(1));

/** From above, so that the pool fills the lasso behind the splash. */
function showPool(on = stage) {
  on.place([...POOL, ...SPLASH, ...DROP]);
  return on.look([9, 50, 24], [9, 4, 9]);
}

describe('selecting', () => {
  // The thesis's figure is a mean over lassos. One round a mostly hidden cluster can take the cluster in front instead.
  test('clusters in noise have a mean F1 of at least 0.91, seeds 1 to 4', async () => {
    const all = [];
    for (const seed of [1, 2, 3, 4]) {
      const { scores, hidden } = await scoresFor(stage, seed);
      expect(hidden).toBeGreaterThan(0.1);
      for (const { name, f1 } of scores.filter(({ name }) => !name.startsWith('hidden')))
        expect(f1, `${name}, seed ${seed}`).toBeGreaterThanOrEqual(0.91);
      all.push(...scores.map(({ f1 }) => f1));
    }
    expect(mean(all)).toBeGreaterThanOrEqual(0.91);
  });

  test('connected takes the whole pool and no splash; confined takes what is in the lasso', async () => {
    const view = showPool();
    const centre = stage.project([4, 5, 12]);
    expect(await lasso.select(square(centre, 0.06), view, 'connected')).toBe(POOL.length);
    expect(await stage.selectedIds()).toEqual(idsFrom(0, POOL));

    await lasso.select(square(centre, 0.06), view, 'confined');
    const selected = await stage.selectedIds();
    const apart = POOL.map((point) => largest(stage.project(point).map((at, axis) => Math.abs(at - centre[axis]))));
    const within = (half) => new Set(apart.flatMap((distance, k) => (distance < half ? [idOf(k)] : [])));
    expect(selected.size).toBeGreaterThan(20);
    expect([...selected].filter((id) => !within(0.0601).has(id))).toEqual([]);
    expect([...within(0.0599)].filter((id) => !selected.has(id))).toEqual([]);
  });

  test('the flood stops at fluid of another density', async () => {
    const thin = lattice([0, 0, 0], [10, 4, 4], 1.6);
    stage.place([...thin, ...lattice([16, 0, 0], [20, 8, 8], 0.7)]);
    const view = stage.look([12, 3, 50], [12, 3, 3]);
    await lasso.select(square(stage.project([5, 3, 6]), 0.06), view);
    expect([...(await stage.selectedIds())]).toEqual(expect.arrayContaining([...idsFrom(0, thin)]));
    expect((await lasso.read()).bounds.max[0] / simulation.scales.spacing).toBeLessThan(23);
  });

  test('the flood runs on for as many hops as it needs', async () => {
    const rows = [0, 1, 2, 3, 4].flatMap((row) => lattice([0, 8 * row, 0], [40, 2, 2]));
    const bends = [0, 1, 2, 3].flatMap((row) => lattice([row % 2 ? 0 : 38, 8 * row + 2, 0], [2, 6, 2]));
    stage.place([...rows, ...bends]);
    const view = stage.look([20, 18, 70], [20, 18, 0]);
    expect(await lasso.select(square(stage.project([2, 1, 2]), 0.04), view)).toBe(rows.length + bends.length);
  });

  test.each([0.01, 1000])('a splash is taken past an obstacle and before a pool, in a tank of %d m', async (size) => {
    // It lies between the two, where it fills the lasso's rim.
    const obstacles = [{ min: [5.5, 8, 7], max: [11.5, 9, 13] }];
    const scaled = await createStage(device, { spacing: size / 48, obstacles });
    const view = showPool(scaled);
    await scaled.lasso.select(lassoRound(SPLASH.map(scaled.project), 4, seededRandom(1)), view);
    expect(await scaled.selectedIds()).toEqual(SPLASH_IDS);
    scaled.dispose();
  });

  test('a later selection, a clearing or disposal abandons one that is under way', async () => {
    const view = showPool();
    const onPool = square(stage.project([4, 5, 12]), 0.06);
    const both = [lasso.select(onPool, view), lasso.select(roundSplash(), view)];
    expect(await Promise.all(both)).toEqual([0, SPLASH.length]);
    const cleared = lasso.select(onPool, view);
    lasso.clear();
    expect([await cleared, (await lasso.read()).count]).toEqual([0, 0]);

    const other = await createStage(device);
    const disposed = other.lasso.select(onPool, showPool(other));
    other.lasso.dispose();
    expect([await disposed, await other.lasso.read()]).toEqual([0, undefined]);
    other.dispose();
  });

  const circle = ([x, y], count, turns) =>
    Array.from({ length: count }, (_, k) => (2 * Math.PI * turns * k) / count).map((angle) => [
      x + 0.12 * Math.cos(angle),
      y + 0.2 * Math.sin(angle),
    ]);
  const figureOfEight = ([x, y]) =>
    [-1, 1, 1, 2, 2, -1].map((across, k) => [x + 0.12 * across, y + 0.12 * [-1, -1, 2, 2, 1, 1][k]]);
  test.each([
    ['no points', () => [], 0],
    ['two points', (at) => square(at, 0.1).slice(1, 3), 0],
    ['no area', ([x, y]) => [-0.1, 0, 0.1].map((step) => [x + step, y + step]), 0],
    ['a place off the screen', () => square([3, 0], 0.5), 0],
    ['nothing under it', () => square([-0.9, 0.9], 0.05), 0],
    ['a point that is not finite', (at) => [...square(at, 0.12), [Number.NaN, 0]], SPLASH.length],
    ['a crossing', figureOfEight, SPLASH.length],
    ['two turns of 5,000 points', (at) => circle(at, 5000, 2), SPLASH.length],
  ])('a lasso with %s replaces the selection sensibly', async (_, polygonAt, count) => {
    const view = showPool();
    const marked = await simulation.save();
    marked.particles.marks.fill(1);
    simulation.restore(marked);
    expect(await lasso.select(polygonAt(stage.project([8.5, 14.5, 11.5])), view)).toBe(count);
    expect((await stage.selectedIds()).size).toBe(count);
  });
});

describe('a selection', () => {
  test('lands by id while steps reorder the particles, survives more, and is measured as on the CPU', async () => {
    const view = showPool();
    const selecting = lasso.select(roundSplash(), view);
    simulation.step(2);
    expect(await selecting).toBe(SPLASH.length);
    simulation.step(2);
    expect(await stage.selectedIds()).toEqual(SPLASH_IDS);

    const splash = listed((await simulation.save()).particles).filter(({ id }) => SPLASH_IDS.has(id));
    const near = (value) => expect.closeTo(value, 4);
    const over = (field, reduce) => [0, 1, 2].map((axis) => near(reduce(splash.map((one) => one[field][axis]))));
    expect(mean(splash.map(speedOf))).toBeGreaterThan(0.01);
    expect(await lasso.read()).toEqual({
      count: SPLASH.length,
      volume: SPLASH.length * simulation.scales.spacing ** 3,
      centre: over('position', mean),
      meanVelocity: over('velocity', mean),
      meanSpeed: near(mean(splash.map(speedOf))),
      topSpeed: near(largest(splash.map(speedOf))),
      meanDensity: expect.closeTo(REST_DENSITY * mean(splash.map(({ density }) => density)), 1),
      bounds: { min: over('position', (values) => Math.min(...values)), max: over('position', largest) },
    });
  });

  test('is dyed, cleared and removed, and the rest is left alone', async () => {
    const view = showPool();
    const expectMarks = async (ofSplash) => {
      const { id, marks } = (await simulation.save()).particles;
      expect(marks).toEqual(id.map((one) => (SPLASH_IDS.has(one) ? ofSplash : 0)));
    };
    await lasso.select(roundSplash(), view);
    lasso.dye(DYES);
    await expectMarks(2 * DYES + 1);
    lasso.dye(2);
    lasso.clear();
    await expectMarks(4);
    expect(() => lasso.dye(DYES + 1)).toThrow(RangeError);

    await lasso.select(roundSplash(), view);
    await expectMarks(5);
    lasso.remove();
    simulation.step();
    const { id } = (await simulation.save()).particles;
    expect(id.length).toBe(POOL.length + DROP.length);
    expect(id.some((one) => SPLASH_IDS.has(one))).toBe(false);
    expect(await lasso.read()).toMatchObject({ count: 0, centre: [0, 0, 0], meanDensity: 0 });
  });
});
