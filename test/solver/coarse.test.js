import { PlaneGeometry } from 'three';
import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { withSettings } from '../../src/scene/settings';
import { Simulation } from '../../src/simulation/simulation';
import { chebyshevWeights } from '../../src/solver/chebyshev';
import { chebyshev } from '../reference/chebyshev';
import { device, failOnGpuErrors } from '../support/gpu';
import { sceneWithMesh, trianglesOf } from '../support/meshes';
import { largest, mean, particlesOf, speedOf } from '../support/particles';

failOnGpuErrors();

async function after(steps, scene, prepare) {
  const simulation = await Simulation.create(device, scene);
  if (prepare) {
    const state = await simulation.save();
    prepare(state.particles);
    simulation.restore({ ...state, crowded: false });
  }
  simulation.step(steps);
  const particles = await particlesOf(simulation);
  simulation.dispose();
  return particles;
}

const compressionOf = (particles) => mean(particles.map(({ density }) => Math.max(density - 1, 0)));

test.each([1, 2, 5])('%i Chebyshev iterations overshoot no mode by more than is allowed', (count) => {
  const weights = chebyshevWeights(count, 3, 0.2);
  const residuals = Array.from({ length: 301 }, (_, k) => {
    let [residual, change] = [1, 0];
    for (const { relaxation, momentum } of weights) {
      change = momentum * change + (relaxation * residual * k) / 100;
      residual -= change;
    }
    return residual;
  });
  expect(Math.min(...residuals)).toBeCloseTo(-0.2, 3);
  expect(weights.at(-1).relaxation).toBeCloseTo(chebyshev(count, 3, 0.2).at(-1).relaxation, 12);
});

test.each([
  ['the floor', 0, []],
  ['a box that ends within a cell', 0.3, [{ shape: 'box', min: [0, 0, 0], max: [0.4, 0.3, 0.4] }]],
])(
  'two iterations hold a deep column on %s, which they cannot without the coarse level',
  async (_, floor, obstacles) => {
    const blocks = [{ min: [0, floor, 0], max: [0.4, floor + 4, 0.4] }];
    const solver = { iterations: 2, timeStep: 0.0075 };
    const scene = parseScene({ tank: { size: [0.4, 5, 0.4] }, spacing: 0.1, blocks, obstacles, solver }, 'column');
    expect(compressionOf(await after(100, scene))).toBeLessThan(0.005);
    expect(compressionOf(await after(100, withSettings(scene, { 'solver.coarse': false })))).toBeGreaterThan(0.015);
  },
);

// Weightless fluid fills a closed tank, and is squeezed at one end. The iterations alone reach four cells in a step.
const TUBE = {
  tank: { size: [3.2, 0.4, 0.4] },
  spacing: 0.1,
  gravity: [0, 0, 0],
  fluid: { surfaceTension: 0 },
  blocks: [{ min: [0, 0, 0], max: [3.2, 0.4, 0.4] }],
  solver: { iterations: 2 },
};

function squeeze({ position }) {
  for (let at = 0; at < position.length; at += 3)
    if (position[at] < 0.3) position[at] = 0.3 - 0.8 * (0.3 - position[at]);
}

const plateAt = (x) => ({ ...TUBE, obstacles: [{ shape: 'box', min: [x - 5e-4, 0, 0], max: [x + 5e-4, 0.4, 0.4] }] });
const sheetAt = (x) =>
  sceneWithMesh(TUBE, trianglesOf(new PlaneGeometry(1, 1).rotateY(Math.PI / 2)), { position: [x, 0.2, 0.2] });

/** How much the squeeze changes the speed of the fluid beyond the iterations' reach. */
async function feltFarAway(scene) {
  const [calm, squeezed] = [await after(1, scene, () => {}), await after(1, scene, squeeze)];
  const changes = calm.flatMap(({ position, velocity }, i) =>
    position[0] > 1.4 ? speedOf({ velocity: velocity.map((part, axis) => part - squeezed[i].velocity[axis]) }) : [],
  );
  return largest(changes);
}

test('pressure travels far in one step', async () => {
  expect(await feltFarAway(parseScene(TUBE, 'tube'))).toBeGreaterThan(0.001);
});

test.each([
  ['a plate between cells', () => parseScene(plateAt(1.2), 'tube')],
  ['a plate within a cell', () => parseScene(plateAt(1.3), 'tube')],
  ['a mesh with no thickness between cells', () => sheetAt(1.2)],
  ['a mesh with no thickness within a cell', () => sheetAt(1.3)],
])('it does not cross %s', async (_, sceneOf) => {
  expect(await feltFarAway(sceneOf())).toBe(0);
});

test.each(['off', 'dtc'])('two drops that collide keep their momentum, with adaptation %s', async (adaptation) => {
  const blocks = [
    { min: [1, 1, 1], max: [1.6, 1.6, 1.6], velocity: [1, 0, 0] },
    { min: [1.7, 1.2, 1.1], max: [2.3, 1.8, 1.7], velocity: [-1, 0, 0] },
  ];
  const fluid = { surfaceTension: 0, vorticity: 0 };
  // In a longer step this impact would reach the bound on a correction, which has no reaction.
  const solver = { adaptation, iterations: [2, 8], timeStep: 0.02 };
  const scene = parseScene({ ...TUBE, tank: { size: [3.3, 3, 3] }, fluid, blocks, solver }, 'drops');
  const simulation = await Simulation.create(device, scene);
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  simulation.observe({ viewMatrix: identity, projection: identity, inverseProjection: identity });
  simulation.step(12);
  const particles = await particlesOf(simulation);
  simulation.dispose();
  expect(new Set(particles.map(({ iterations }) => iterations)).size > 1).toBe(adaptation === 'dtc');
  expect(mean(particles.map(({ velocity }) => Math.abs(velocity[0])))).toBeLessThan(0.9);
  for (const axis of [0, 1, 2])
    expect(Math.abs(mean(particles.map(({ velocity }) => velocity[axis])))).toBeLessThan(1e-5);
});
