import { expect, test } from 'vitest';
import { BlowUp, Runner } from '../../src/measure/runner';
import { InputError } from '../../src/scene/errors';
import { parseScene } from '../../src/scene/parse';
import { needsRestart, SETTINGS, withSettings } from '../../src/scene/settings';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { AWKWARD, EXTREMES, endsOf, faultsOf, SMALL } from '../support/hard-use';
import { seededRandom } from '../support/random';

failOnGpuErrors();

const small = parseScene(SMALL, 'small');

async function runSteps(scene, steps) {
  const runner = await Runner.create(device, scene);
  const { simulation } = runner;
  try {
    const { count } = (await runner.save()).particles;
    while (simulation.steps < steps) await runner.advanceTo(simulation.time + simulation.timeStep);
    const { particles } = await runner.save();
    expect(faultsOf(particles, scene)).toEqual([]);
    expect(particles.count).toBe(count);
    return particles;
  } finally {
    runner.dispose();
  }
}

test.each(AWKWARD)('$name runs, and keeps its particles', async ({ scene, count }) => {
  const particles = await runSteps(scene, 60);
  expect(particles.count).toBe(count);
  expect(Math.max(0, ...particles.density)).toBeLessThan(1.25);
});

test.each([2, 1.2])('an emitter %f spacings above the floor pours', async (height) => {
  const emitters = [{ position: [0.4, 0.05 * height, 0.15], velocity: [0, -1, 0], radius: 0.08 }];
  const runner = await Runner.create(device, parseScene({ ...SMALL, blocks: [], emitters }, 'low'));
  await runner.advanceTo(0.6);
  const { count, density } = (await runner.save()).particles;
  expect((count * 0.05 ** 3) / (Math.PI * 0.08 ** 2 * 0.6)).toBeCloseTo(1, 1);
  expect(Math.max(...density)).toBeLessThan(1.5);
  runner.dispose();
});

test('a box of 1 mm stops a fast dam break', async () => {
  const blocks = [{ ...SMALL.blocks[0], velocity: [20, 0, 0] }];
  const obstacles = [{ shape: 'box', min: [0.6, 0, 0], max: [0.601, 0.6, 0.3] }];
  const { position } = await runSteps(parseScene({ ...SMALL, blocks, obstacles }, 'thin'), 120);
  expect(Math.max(...position.filter((_, at) => at % 3 === 0))).toBeLessThan(0.6);
});

test('parts that do nothing are named', async () => {
  const scene = withSettings(small, {
    'blocks[1]': { min: [0.5, 0, 0], max: [0.7, 0.02, 0.3] },
    obstacles: [5, 0.6].map((x) => ({ shape: 'sphere', center: [x, 0.3, 0.15], radius: 0.1 })),
    emitters: [{ position: [0.6, 0.3, 0.15], velocity: [0, -1, 0], radius: 0.05 }],
    gauges: [{ name: 'far', x: 700, z: 0.1 }],
  });
  const simulation = await Simulation.create(device, scene);
  expect(simulation.warnings).toEqual([
    'blocks[1]: is 0.02 m thick, and holds no particle at a spacing of 0.05 m',
    'obstacles[0]: lies outside the tank',
    'emitters[0]: lies inside obstacles[1]',
    'gauges[0]: lies outside the tank',
  ]);
  simulation.dispose();
});

const REFUSED = ['tank.size=10000,10000,10000', 'spacing=0'];
const BLOWING_UP = ['solver.timeStep=1'];

// The largest count is a benchmark's work.
test.each(EXTREMES.filter(([key, value]) => key !== 'particles' || value === 1))('%s at %o', async (key, value) => {
  const strategy = key.startsWith('solver.claws') && { 'solver.neighbours': 'claws' };
  const run = async () =>
    runSteps(withSettings(small, { ...strategy, [key]: value }), strategy || key === 'solver.neighbours' ? 8 : 30);
  const name = `${key}=${value}`;
  if (REFUSED.includes(name)) await expect(run()).rejects.toThrow(InputError);
  else if (BLOWING_UP.includes(name)) await expect(run()).rejects.toThrow(`likely cause is ${key}`);
  else await run();
});

test.each([0.005, 0.02])('WCSPH that boils at a step of %f s is noticed', async (timeStep) => {
  const run = runSteps(withSettings(small, { 'solver.method': 'wcsph', 'solver.timeStep': timeStep }), 100);
  await expect(run).rejects.toThrow(BlowUp);
});

// Those that compile nothing come up more often, since each new pipeline costs a software adapter a second.
const LIVE = SETTINGS.filter(({ restart }) => !restart);
const QUICK = LIVE.filter(({ key }) => !key.startsWith('solver.') || key === 'solver.timeStep');

test.each([1, 2, 3, 4, 5, 6])('random changes, switches and resets lose no particle (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  let simulation = await Simulation.create(device, small);
  let count = 288;

  for (let turn = 0; turn < 40; turn++) {
    const roll = random();
    const setting = pick(roll < 0.3 ? LIVE : QUICK);
    const value = setting.optional && random() < 0.5 ? undefined : pick(endsOf(setting));
    if (roll < 0.1) {
      const next = pick(AWKWARD.filter(({ count }) => count > 1 && count < 500));
      simulation.dispose();
      simulation = await Simulation.create(device, next.scene);
      count = next.count;
    } else if (roll > 0.9) simulation.reset();
    else {
      const changed = withSettings(simulation.scene, { [setting.key]: value });
      expect(needsRestart(simulation.scene, changed)).toBe(false);
      await simulation.configure(changed);
    }
    simulation.step(1 + Math.floor(4 * random()));

    const { particles } = await simulation.save();
    expect(faultsOf(particles, simulation.scene), `turn ${turn}`).toEqual([]);
    expect(particles.count, `turn ${turn}`).toBe(count);
  }
  simulation.dispose();
});
