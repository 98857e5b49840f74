import { expect, test } from 'vitest';
import { packParticles } from '../../src/gpu/particles';
import { takeCounts } from '../../src/neighbours/counters';
import { MOST_CROWDING } from '../../src/neighbours/counting-sort';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { Watchdog } from '../../src/simulation/watchdog';
import { device, failOnGpuErrors } from '../support/gpu';
import { faultsOf } from '../support/hard-use';
import { seededRandom } from '../support/random';

failOnGpuErrors();

const COUNT = 20_000;
const TANK = { tank: { size: [2.5, 1.2, 1] }, spacing: 0.05, blocks: [{ min: [0, 0, 0], max: [2.5, 1, 1] }] };
const MOST_IN_CELL = MOST_CROWDING * 2 ** 3;

/** A search, and then three iterations and the velocities. */
const PASSES = 8;

test.each([
  ...Object.keys(STRATEGIES).map((neighbours) => ({ neighbours })),
  { neighbours: 'claws', claws: { keep: false } },
  { neighbours: 'lists', cellOrder: 'hilbert', adaptation: 'dtc', iterations: [2, 3] },
])('20,000 particles in one cell cost no more than a full cell, and are reported, with %j', async (solver) => {
  const scene = parseScene({ ...TANK, solver: { iterations: 3, ...solver } }, 'pile');
  const simulation = await Simulation.create(device, scene, { counting: true });
  const watchdog = new Watchdog(simulation);
  expect(await watchdog.verdict()).toBeUndefined();

  // Not by `restore`, after which the watchdog would take the pile for the scene's start.
  const { particles } = await simulation.save();
  const random = seededRandom(1);
  particles.position.set(particles.position.map(() => 0.52 + 0.06 * random()));
  device.queue.writeBuffer(simulation.particles, 0, packParticles(particles));
  await takeCounts(device, simulation.counters);
  simulation.step();
  const { pairTests } = await takeCounts(device, simulation.counters);
  expect(pairTests).toBeGreaterThan(MOST_IN_CELL ** 2);
  // A particle whose fixed-point sum overflows walks the grid as well.
  expect(pairTests).toBeLessThan(2 * PASSES * MOST_IN_CELL ** 2);

  // As the pile spreads, no particle meets more than the 27 full cells around it.
  simulation.step(3);
  expect((await takeCounts(device, simulation.counters)).pairTests / (3 * PASSES * COUNT)).toBeLessThan(
    27 * MOST_IN_CELL,
  );
  expect(await watchdog.verdict()).toMatch(/blew up/);
  const after = (await simulation.save()).particles;
  expect(after.count).toBe(COUNT);
  expect(faultsOf(after, scene)).toEqual([]);
  for (const part of [watchdog, simulation]) part.dispose();
});
