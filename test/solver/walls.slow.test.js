import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { obstacleDistance } from '../../src/scene/shapes';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { largest, mean, particlesOf, speedOf } from '../support/particles';

failOnGpuErrors();

const SPACING = 0.1;

async function after(seconds, description) {
  const simulation = await Simulation.create(device, parseScene({ spacing: SPACING, ...description }, 'test'));
  while (simulation.time < seconds) await simulation.stepRepeatably();
  const particles = await particlesOf(simulation);
  simulation.dispose();
  return particles;
}

// In a sheet one particle wide, three walls meet at each edge.
test.each([
  [0.6, 0.01],
  [0.1, 0.02],
])('a lattice that fills a tank %d m wide is at rest density at faces, edges and corners', async (width, tolerance) => {
  const particles = await after(0, {
    tank: { size: [0.6, 0.6, width] },
    blocks: [{ min: [0, 0, 0], max: [0.6, 0.6, width] }],
  });
  expect(largest(particles.map(({ density }) => Math.abs(density - 1)))).toBeLessThan(tolerance);
});

test.each([
  ['box', { shape: 'box', min: [0.2, 0, 0.2], max: [0.8, 0.5, 0.8] }, 0.18],
  ['sphere', { shape: 'sphere', center: [0.5, 0.42, 0.5], radius: 0.33 }, (4 / 3) * Math.PI * 0.33 ** 3],
])('resting fluid meets a %s and the walls with no gap and no crust', async (_, obstacle, volume) => {
  const particles = await after(2.5, {
    tank: { size: [1, 2, 1] },
    blocks: [{ min: [0, 0, 0], max: [1, 1.2, 1] }],
    obstacles: [obstacle],
  });
  const submerged = particles.filter(({ position }) => position[1] < 0.9);
  for (const distanceOf of [({ position }) => obstacleDistance(obstacle, position), ({ position }) => position[0]]) {
    const firstLayer = submerged.map((particle) => distanceOf(particle) / SPACING).filter((distance) => distance < 0.9);
    expect(Math.min(...firstLayer)).toBeGreaterThan(0.33);
    expect(Math.abs(mean(firstLayer) - 0.5)).toBeLessThan(0.1);
  }
  // The moment of the fluid and the obstacle together is that of a full column.
  const level = particles.length * SPACING ** 3 + volume;
  const moment =
    mean(particles.map(({ position }) => position[1])) * (level - volume) + volume * (obstacle.center?.[1] ?? 0.25);
  expect(Math.abs(Math.sqrt(2 * moment) / level - 1)).toBeLessThan(0.02);
});

test.each(['water', 'oil', 'jelly'])(
  '%s thrown into a corner of the ceiling leaves nothing there or on the walls',
  async (preset) => {
    const blocks = [{ min: [0.2, 1.2, 0.2], max: [0.8, 1.8, 0.8], velocity: [-2, 4, -2] }];
    const particles = await after(2.5, { tank: { size: [0.8, 2, 0.8] }, fluid: { preset }, blocks });
    // The pool is 0.34 m deep, and still sloshing.
    expect(largest(particles.map(({ position }) => position[1]))).toBeLessThan(0.7);
  },
);

test.each([2.6, 4.2])('a tank rests at a support of %d spacings', async (support) => {
  const blocks = [{ min: [0, 0, 0], max: [0.8, 0.8, 0.8] }];
  const particles = await after(2, { tank: { size: [0.8, 2, 0.8] }, blocks, solver: { support } });
  expect(mean(particles.map(speedOf))).toBeLessThan(0.15);
  expect(mean(particles.map(({ density }) => density))).toBeCloseTo(1, 1);
});

test('seeds too near a wall, an obstacle or an earlier block are eased out without gaining speed', async () => {
  const sphere = { shape: 'sphere', center: [0.4, 0.3, 0.4], radius: 0.23 };
  const particles = await after(0.5, {
    tank: { size: [2, 2, 0.76] },
    gravity: [0, 0, 0],
    fluid: { surfaceTension: 0 },
    blocks: [
      { min: [0, 0, 0], max: [0.8, 0.7, 0.76] },
      { min: [0.56, 0, 0], max: [1.2, 0.5, 0.5] },
    ],
    obstacles: [sphere],
    solver: { timeStep: 0.005 },
  });
  // Without easing, the overlaps would become speeds of several metres a second.
  expect(largest(particles.map(speedOf))).toBeLessThan(0.05);
  expect(Math.min(...particles.map(({ position }) => obstacleDistance(sphere, position)))).toBeGreaterThan(
    0.29 * SPACING,
  );
});

test('wall friction slows a sheet as quadratic drag does, and none leaves it alone', async () => {
  const speedWith = async (friction) => {
    const blocks = [{ min: [0.5, 0, 0.5], max: [1.5, 0.1, 1.5], velocity: [2, 0, 0] }];
    const particles = await after(1, { tank: { size: [5, 0.5, 2], friction }, blocks });
    return mean(particles.map(({ velocity }) => velocity[0]));
  };
  expect(await speedWith(0)).toBeCloseTo(2, 2);
  expect(await speedWith(0.05)).toBeCloseTo(2 / (1 + (0.05 * 2) / SPACING), 1);
});
