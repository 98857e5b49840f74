import { describe, expect, test } from 'vitest';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { parseScene } from '../../src/scene/parse';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { largest, listed, mean, particlesOf, reordered, speedOf } from '../support/particles';
import { seededRandom, shuffled } from '../support/random';
import { ADAPTIVE, expectReference, ISPH, midFlow, reachMidFlow, simulation, stepWith } from './mid-flow';

failOnGpuErrors();

describe('a step of ISPH', () => {
  reachMidFlow(ISPH);

  test.each(Object.keys(STRATEGIES))(
    'with %s agrees with the float64 solver, and gives the same bits when shuffled, seed 1',
    async (name) => {
      const changes = { ...ISPH, 'solver.neighbours': name };
      const particles = await stepWith(changes);
      expect(simulation.strategy).toBe(name);
      expectReference(particles, 'fixed');

      const order = shuffled([...midFlow.particles.id.keys()], seededRandom(1));
      expect(await stepWith(changes, { ...midFlow, particles: reordered(midFlow.particles, order) })).toEqual(
        particles,
      );
    },
  );

  test.each([
    ['adaptation', ADAPTIVE],
    ['no coarse level', { 'solver.coarse': false }],
    ['one iteration', { 'solver.iterations': 1 }],
  ])('agrees with it for %s', async (key, changes) => {
    expectReference(await stepWith({ ...ISPH, ...changes }), key);
  });

  test('resumes bit for bit, with the density that it carries', async () => {
    const unbroken = await stepWith(ISPH, midFlow, 6);
    expect(largest(listed(midFlow.particles).map(({ surplus }) => Math.abs(surplus)))).toBeGreaterThan(0.002);
    await stepWith(ISPH, midFlow, 3);
    expect(await stepWith(ISPH, await simulation.save(), 3)).toEqual(unbroken);
  });
});

async function after(seconds, description) {
  const scene = parseScene({ spacing: 0.1, solver: { method: 'isph' }, ...description }, 'test');
  const running = await Simulation.create(device, scene);
  while (running.time < seconds) await running.stepRepeatably();
  const particles = await particlesOf(running);
  running.dispose();
  return particles;
}

test('a slow piston raises the level by what it sweeps, and compresses nothing', async () => {
  const motion = { amplitude: [0.4, 0, 0], period: 12 };
  const particles = await after(3, {
    tank: { size: [1.2, 2, 0.4] },
    blocks: [{ min: [0, 0, 0], max: [1.2, 0.8, 0.4] }],
    obstacles: [{ shape: 'box', min: [-1, 0, 0], max: [0, 2, 0.4], motion }],
  });
  expect(Math.abs((2 * mean(particles.map(({ position }) => position[1]))) / 1.2 - 1)).toBeLessThan(0.03);
  expect(mean(particles.map(({ density }) => Math.max(density - 1, 0)))).toBeLessThan(0.01);
});

test('seeds that crowd a sphere are eased apart, and come to rest', async () => {
  const particles = await after(2.5, {
    tank: { size: [1, 2, 1] },
    blocks: [{ min: [0, 0, 0], max: [1, 1, 1] }],
    obstacles: [{ shape: 'sphere', center: [0.5, 0.42, 0.5], radius: 0.33 }],
  });
  expect(Math.sqrt(mean(particles.map((particle) => speedOf(particle) ** 2)) / 9.81)).toBeLessThan(0.015);
  expect(mean(particles.map(({ density }) => Math.max(density - 1, 0)))).toBeLessThan(0.01);
  expect(largest(particles.map(({ density }) => density))).toBeLessThan(1.05);
});

test('a hollow under water closes, and the water does not bounce on it', async () => {
  const blocks = [
    { min: [0, 0, 0], max: [0.2, 0.6, 0.8] },
    { min: [0.6, 0, 0], max: [0.8, 0.6, 0.8] },
    { min: [0, 0.6, 0], max: [0.8, 1.6, 0.8] },
  ];
  const particles = await after(2.5, { tank: { size: [0.8, 2.8, 0.8] }, blocks });
  expect(Math.abs((2 * mean(particles.map(({ position }) => position[1]))) / 1.3 - 1)).toBeLessThan(0.02);
  expect(Math.sqrt(mean(particles.map((particle) => speedOf(particle) ** 2)) / (9.81 * 1.3))).toBeLessThan(0.03);
});
