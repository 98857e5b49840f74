import { describe, expect, test } from 'vitest';
import { fluidIn } from '../../src/gpu/particles';
import { formatSnapshot, parseSnapshot } from '../../src/io/snapshot';
import { parseScene } from '../../src/scene/parse';
import { expectMomentumToBalance, readUntil, startRunner } from '../measure/loads-support';
import { failOnGpuErrors } from '../support/gpu';
import { listed, mean } from '../support/particles';
import { expectReference, ISPH, midFlow, reachMidFlow, simulation, stepWith, THICK } from './mid-flow';

failOnGpuErrors();

const layer = (from, to, fluid, [length, width]) => ({ min: [0, from, 0], max: [length, to, width], fluid });

describe('a step with four fluids', () => {
  const FOUR = {
    fluids: { light: { density: 400 }, brine: { density: 1100 }, heavy: { density: 1600 } },
    blocks: ['light', 'heavy', undefined, 'brine'].map((fluid, k) => ({
      ...layer(0.15 * k, Math.min(0.15 * (k + 1), 0.5), fluid, [0.5, 0.4]),
      velocity: [0.5, 0, 0],
    })),
  };
  const UNLIKE = {
    ...THICK,
    'fluids.light': { density: 400, viscosity: 0.02, surfaceTension: 4, vorticity: 0.05 },
    'fluids.heavy': { density: 1600, viscosity: 0.01, surfaceTension: 12 },
  };
  reachMidFlow(FOUR);

  // CLAWS has its own use for a point's spare bits.
  test.each(['lists', 'claws'])('agrees with the float64 solver on %s', async (name) => {
    expectReference(await stepWith({ ...FOUR, 'solver.neighbours': name }), 'fixed');
  });

  test.each([
    ['ISPH', ISPH],
    ['WCSPH', { 'solver.method': 'wcsph', 'solver.timeStep': 0.0005 }],
    ['unlike viscosities, tensions and confinements', UNLIKE],
  ])('agrees with it for %s', async (key, changes) => {
    expectReference(await stepWith({ ...FOUR, ...changes }), key);
  });

  test('resumes from a snapshot bit for bit', async () => {
    const unbroken = await stepWith(FOUR, midFlow, 4);
    await stepWith(FOUR, midFlow, 2);
    const bytes = Buffer.concat(formatSnapshot({ scene: simulation.scene, state: await simulation.save() }));
    expect(await stepWith(FOUR, parseSnapshot(bytes, 'saved').state, 2)).toEqual(unbroken);
  });
});

const POOL = { tank: { size: [0.3, 1, 0.3] }, spacing: 0.05, probes: [{ name: 'a', position: [0.15, 0.1, 0.15] }] };

/** The means of the pressure at the probe and of the weight on the floor. */
async function loadsAtRest(runner) {
  await runner.advanceTo(0.6);
  const rows = await readUntil(runner, 1);
  return [mean(rows.map(({ pressures }) => pressures[0])), -mean(rows.map(({ loads }) => loads.walls.floor.force[1]))];
}

test('at a ratio of 10 the interface is sharp and has no gap, and pressure and weight are those of both', async () => {
  const blocks = [layer(0, 0.3, undefined, [0.3, 0.3]), layer(0.3, 0.6, 'foam', [0.3, 0.3])];
  const runner = await startRunner(parseScene({ ...POOL, fluids: { foam: { density: 100 } }, blocks }, 'test'));
  const [pressure, weight] = await loadsAtRest(runner);
  expect(pressure / (9.81 * (200 + 30))).toBeCloseTo(1, 1);
  expect(weight / (9.81 * 0.027 * 1100)).toBeCloseTo(1, 1);

  const particles = listed((await runner.save()).particles);
  const heights = [0, 1].map((k) => particles.filter(({ fluid }) => fluid === k).map(({ position }) => position[1]));
  expect(Math.max(...heights[0])).toBeLessThan(Math.min(...heights[1]));
  expect(mean(heights[1]) - mean(heights[0])).toBeCloseTo(0.3, 2);
});

test('the walls feel all that they take from two fluids', async () => {
  const plain = { vorticity: 0, surfaceTension: 0 };
  const fluids = { fluid: { ...plain, density: 2000 }, fluids: { light: { ...plain, density: 700 } } };
  const blocks = [layer(0, 0.2, 'light', [0.15, 0.3]), layer(0.3, 0.6, undefined, [0.2, 0.3])];
  const runner = await startRunner(parseScene({ ...POOL, ...fluids, blocks }, 'test'));
  await expectMomentumToBalance(runner, await readUntil(runner, 0.3), 2e-3);
});

test('a lone fluid, of any name, has the pressure and the weight of its own density', async () => {
  const blocks = [layer(0, 0.6, 'mercury', [0.3, 0.3])];
  const runner = await startRunner(parseScene({ ...POOL, fluids: { mercury: { density: 13_500 } }, blocks }, 'test'));
  const [pressure, weight] = await loadsAtRest(runner);
  expect(pressure / (9.81 * 0.5 * 13_500)).toBeCloseTo(1, 1);
  expect(weight / (9.81 * 0.054 * 13_500)).toBeCloseTo(1, 1);
  expect(new Set((await runner.save()).particles.marks.map(fluidIn))).toEqual(new Set([1]));
});

test('a pressure on a wall is corrected for its layer in WCSPH, whether or not the fluid is thick', async () => {
  const blocks = [layer(0, 0.3, undefined, [0.3, 0.3])];
  const runner = await startRunner(
    parseScene({ ...POOL, probes: [], blocks, fluid: { viscosity: 0.01 }, solver: { method: 'wcsph' } }, 'test'),
  );
  const state = await runner.save();
  // Squeezed a little, with its lowest layer 0.58 spacings off the floor, where the correction is large.
  const { position } = state.particles;
  for (let at = 1; at < position.length; at += 3) position[at] = 0.029 + 0.85 * (position[at] - 0.025);
  const pressuresWith = async (viscosity) => {
    const { simulation } = runner;
    await simulation.configure({
      ...simulation.scene,
      gravity: [0, 0, 0],
      fluid: { preset: 'water', viscosity, surfaceTension: 0, vorticity: 0 },
    });
    simulation.restore(state);
    simulation.step(1);
    const { particles } = await simulation.save();
    return mean([...particles.pressure.filter((_, i) => particles.position[3 * i + 1] < 0.05)]);
  };
  const [thick, thin] = [await pressuresWith(0.01), await pressuresWith(0)];
  expect(thin).toBeGreaterThan(0);
  expect(thick / thin).toBeCloseTo(1, 2);
});
