import { BoxGeometry, PlaneGeometry } from 'three';
import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { untransformed } from '../../src/scene/rotation';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { sceneWithMesh, trianglesOf } from '../support/meshes';
import { largest, mean, particlesOf, speedOf } from '../support/particles';

failOnGpuErrors();

async function after(seconds, scene, look = () => {}) {
  const simulation = await Simulation.create(device, scene);
  while (simulation.time < seconds) {
    simulation.step(5);
    look(await particlesOf(simulation), simulation.solids);
  }
  const particles = await particlesOf(simulation);
  simulation.dispose();
  return particles;
}

const half = { tank: { size: [1, 1, 0.25] }, spacing: 0.05, blocks: [{ min: [0, 0, 0], max: [0.5, 0.4, 0.25] }] };

// It reaches beyond the walls at every angle, so the fluid has no way round it.
const dividers = {
  box: (motion, solver) =>
    parseScene(
      { ...half, solver, obstacles: [{ shape: 'box', min: [0.5, -0.4, 0], max: [0.502, 1.4, 0.25], motion }] },
      'test',
    ),
  sheet: (motion, solver) =>
    sceneWithMesh({ ...half, solver }, trianglesOf(new PlaneGeometry(0.4, 1.8)), {
      rotation: [0, 90, 0],
      position: [0.501, 0.5, 0.125],
      motion,
    }),
};
const motions = {
  spins: { spin: [0, 0, -330] },
  flaps: { swing: [0, 0, -20], period: 0.5, pivot: [0.501, 0, 0] },
  'follows a table': { table: { time: [0.2, 0.35, 0.5, 1], x: [0, 0.4, 0, -0.15] } },
};

test.each([
  ['box', 'spins', 'pbf', 1.1],
  ['box', 'spins', 'isph', 1.1],
  ['box', 'spins', 'wcsph', 0.3],
  ['box', 'follows a table', 'pbf', 1],
  ['sheet', 'spins', 'isph', 1.1],
  ['sheet', 'flaps', 'pbf', 1],
])('nothing passes a thin %s that %s, with %s', async (shape, motion, method, seconds) => {
  const particles = await after(seconds, dividers[shape](motions[motion], { method }), (seen, { transforms }) => {
    expect(largest(seen.map(({ position }) => untransformed(transforms[0], position)[0]))).toBeLessThan(0.5);
  });
  expect(particles).toHaveLength(400);
});

test('a rotated box holds resting fluid as the same mesh does', async () => {
  const pool = { ...half, blocks: [{ min: [0, 0, 0], max: [1, 0.4, 0.25] }] };
  const rotation = [0, 0, 30];
  const box = { shape: 'box', min: [0.25, 0.05, 0], max: [0.75, 0.25, 0.25], rotation };
  const mesh = sceneWithMesh(pool, trianglesOf(new BoxGeometry(0.5, 0.2, 0.5)), {
    rotation,
    position: [0.5, 0.15, 0.125],
  });
  const [ofBox, ofMesh] = [await after(2, parseScene({ ...pool, obstacles: [box] }, 'test')), await after(2, mesh)];
  expect(ofBox.length).toBe(ofMesh.length);
  for (const axis of [0, 1]) {
    const [a, b] = [ofBox, ofMesh].map((particles) => mean(particles.map(({ position }) => position[axis])));
    expect(Math.abs(a - b)).toBeLessThan(0.005);
  }
  expect(mean(ofBox.map(speedOf))).toBeLessThan(0.05);
});
