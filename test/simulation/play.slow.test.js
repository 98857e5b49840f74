import { describe, expect, test } from 'vitest';
import { createMeter } from '../../src/measure/statistics';
import { nozzleOf, pouredBetween } from '../../src/scene/emitters';
import { parseScene } from '../../src/scene/parse';
import { withSettings } from '../../src/scene/settings';
import { anchorOf, obstacleDistance } from '../../src/scene/shapes';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { largest, mean, particlesOf, speedOf } from '../support/particles';

failOnGpuErrors();

const create = (description) => Simulation.create(device, parseScene({ spacing: 0.1, ...description }, 'test'));

async function runTo(simulation, time) {
  while (simulation.time < time) await simulation.stepRepeatably();
  return particlesOf(simulation);
}

describe('emitters', () => {
  const tap = { position: [0.3, 0.7, 0.4], velocity: [1, -1, 0], radius: 0.17 };
  const flow = Math.PI * 0.17 ** 2 * Math.SQRT2;
  const tank = { size: [1.2, 1, 0.8] };

  test.each([0.02, 0.07, 0.17, 0.33])(
    'of radius %d give area × speed, in layers no closer than the spacing',
    (radius) => {
      const scene = parseScene({ tank, emitters: [{ ...tap, radius }] }, 'test');
      const nozzle = nozzleOf(scene.emitters[0], 0.1);
      const litres = pouredBetween([nozzle], scene, 0, 50, 1e6).count;
      expect(litres / 1000 / (50 * flow * (radius / 0.17) ** 2)).toBeCloseTo(1, 1);
      expect(nozzle.interval * Math.SQRT2).toBeGreaterThanOrEqual(0.1);
    },
  );

  test('alone make a scene, pour from start to stop, and give fresh ids', async () => {
    const simulation = await create({ tank, emitters: [{ ...tap, start: 0.2, stop: 1.7 }] });
    expect(await runTo(simulation, 0.15)).toEqual([]);
    const particles = await runTo(simulation, 2);
    expect(Math.abs(particles.length / 1000 / (1.5 * flow) - 1)).toBeLessThan(0.05);
    expect(particles.map(({ id }) => id)).toEqual([...particles.keys()]);
    expect(simulation.status).toMatchObject({ particles: particles.length, turnedAway: 0 });
    simulation.dispose();
  });

  test('that point up give a jet no faster than they are', async () => {
    const emitters = [{ position: [0.6, 0.2, 0.6], velocity: [0, 7.5, 0], radius: 0.33 }];
    const simulation = await create({ tank: { size: [1.2, 4, 1.2] }, emitters });
    expect(largest((await runTo(simulation, 0.4)).map(speedOf))).toBeLessThan(7.6);
    simulation.dispose();
  });

  test('stop at capacity, and say so', async () => {
    const simulation = await create({ tank, emitters: [{ ...tap, radius: 0.25 }] });
    expect((await runTo(simulation, 2)).length).toBe(simulation.capacity);
    expect(simulation.status.turnedAway).toBeGreaterThan(0);
    simulation.dispose();
  });

  test.each(['lists', 'claws', 'compressed'])(
    'run on beyond their capacity with a drain, under %s and adaptation',
    async (neighbours) => {
      const simulation = await create({
        tank: { size: [1.2, 3, 0.8] },
        spacing: 0.14,
        emitters: [{ ...tap, velocity: [2, -2, 0], radius: 0.25 }],
        drains: [{ min: [0.8, 0, 0], max: [1.2, 0.3, 0.8] }],
        solver: { neighbours, adaptation: 'dtc' },
      });
      const particles = await runTo(simulation, 1);
      const ids = particles.map(({ id }) => id);
      expect(largest(ids)).toBeGreaterThan(simulation.capacity);
      expect(new Set(ids).size).toBe(ids.length);
      expect(simulation.status.turnedAway).toBe(0);

      const meter = await createMeter(simulation);
      const statistics = await meter.read();
      expect(statistics).toMatchObject({ particles: ids.length, notFinite: 0 });
      expect(statistics.meanCompression).toBeLessThan(0.01);
      meter.dispose();
      simulation.dispose();
    },
  );
});

const pool = { tank: { size: [1.6, 1.6, 0.8] }, blocks: [{ min: [0, 0, 0], max: [1.6, 0.5, 0.8] }] };

describe.each([
  { shape: 'sphere', center: [0.4, 1.1, 0.4], radius: 0.3 },
  { shape: 'box', min: [0.2, 0.9, 0.2], max: [0.6, 1.3, 0.6] },
])('a $shape', (obstacle) => {
  async function expectSound(simulation, steps, fastest) {
    for (let done = 0; done < steps; done += 5) {
      simulation.step(5);
      const particles = await particlesOf(simulation);
      expect(largest(particles.map(speedOf)) / simulation.scales.speed).toBeLessThan(fastest);
      expect(
        Math.min(...particles.map(({ position }) => obstacleDistance(simulation.obstacles[0], position))),
      ).toBeGreaterThan(0);
    }
  }

  test('dragged at once into a corner under water leaves speeds bounded and no particle inside', async () => {
    const simulation = await create({ ...pool, obstacles: [obstacle] });
    simulation.dragObstacle(0, [9, 0.1, 0.7]);
    await expectSound(simulation, 80, 4.5);
    expect(anchorOf(simulation.obstacles[0])).toEqual([1.6, 0.1, 0.7].map((value) => expect.closeTo(value, 6)));
    simulation.dispose();
  });

  test('placed in the water while paused does not blast it', async () => {
    const simulation = await create({ ...pool, obstacles: [obstacle] });
    simulation.placeObstacle(0, [0.8, 0.2, 0.4]);
    await expectSound(simulation, 20, 1);
    simulation.dispose();
  });
});

test('a paddle follows its stroke and pushes the water', async () => {
  const paddle = {
    shape: 'box',
    min: [-1, 0, 0],
    max: [0.1, 1.6, 0.8],
    motion: { amplitude: [0.2, 0, 0], period: 1.2 },
  };
  const simulation = await create({ ...pool, obstacles: [paddle] });
  const particles = await runTo(simulation, 0.6);
  expect(simulation.obstacles[0].max[0]).toBeCloseTo(0.5, 2);
  expect(Math.min(...particles.map(({ position }) => position[0]))).toBeGreaterThan(0.5);
  simulation.dispose();
});

test('a brush drags the fluid along its ray, and no other', async () => {
  const scene = parseScene(
    { tank: { size: [3, 1, 1] }, spacing: 0.1, blocks: [{ min: [1, 0.4, 0.2], max: [2, 0.5, 0.8] }] },
    'test',
  );
  const simulation = await Simulation.create(device, withSettings(scene, { 'solver.timeStep': 0.005 }));
  simulation.stir({ origin: [1.2, 0.45, 5], direction: [0, 0, -1], radius: 0.25, velocity: [0, 2, 0] });
  simulation.step(10);
  const particles = await particlesOf(simulation);
  const rise = (x) =>
    mean(particles.filter(({ position }) => Math.abs(position[0] - x) < 0.1).map(({ velocity }) => velocity[1]));
  expect(rise(1.2)).toBeGreaterThan(1);
  expect(rise(1.9)).toBeCloseTo(-9.81 * 0.05, 2);
  simulation.dispose();
});
