import { Matrix4 } from 'three';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { parseScene } from '../../src/scene/parse';
import { withSettings } from '../../src/scene/settings';
import { Simulation } from '../../src/simulation/simulation';
import { referenceStep } from '../reference/solver';
import { length, subtract } from '../reference/vectors';
import { device, failOnGpuErrors } from '../support/gpu';
import { largest, listed, particlesOf, reordered } from '../support/particles';
import { seededRandom, shuffled } from '../support/random';

failOnGpuErrors();

// Every term is strong enough that leaving it out would fail the comparison.
const scene = parseScene(
  {
    tank: { size: [1.2, 0.8, 0.4], friction: 0.05 },
    spacing: 0.05,
    fluid: { viscosity: 0.01, surfaceTension: 10, vorticity: 0.1 },
    blocks: [{ min: [0, 0, 0], max: [0.5, 0.5, 0.4], velocity: [0.5, 0, 0] }],
    obstacles: [
      { shape: 'box', min: [0.65, 0, 0.1], max: [0.8, 0.15, 0.2] },
      { shape: 'sphere', center: [0.7, 0.1, 0.32], radius: 0.06 },
    ],
    solver: { timeStep: 0.004, iterations: 4 },
  },
  'test',
);

const identity = new Matrix4().elements;
const viewFrom = (x, y, z) => ({
  viewMatrix: new Matrix4().makeTranslation(-x, -y, -z).elements,
  projection: identity,
  inverseProjection: identity,
});

let simulation;
let midFlow;

beforeAll(async () => {
  simulation = await Simulation.create(device, scene);
  simulation.step(50);
  midFlow = await simulation.save();
  simulation.observe(viewFrom(0, 0.2, 0.2));
});

afterAll(() => simulation.dispose());

async function stepWith(changes, state = midFlow, steps = 1) {
  await simulation.configure(withSettings(scene, changes));
  simulation.restore(state);
  simulation.step(steps);
  return particlesOf(simulation);
}

const references = new Map();

/** `key` names the physics, so that the strategies share one reference. */
function expectReference(particles, key) {
  const { scales, timeStep } = simulation;
  const classOf = (id) => particles.find((particle) => particle.id === id).iterations;
  if (!references.has(key))
    references.set(key, referenceStep(simulation.scene, scales, timeStep, listed(midFlow.particles), classOf));
  const worst = (difference) => largest(references.get(key).map((expected, i) => difference(particles[i], expected)));

  expect(worst((a, b) => length(subtract(a.position, b.position))) / scales.spacing).toBeLessThan(0.001);
  // The velocity, by how far it would carry a particle in the next step.
  expect((worst((a, b) => length(subtract(a.velocity, b.velocity))) * timeStep) / scales.spacing).toBeLessThan(0.001);
  expect(worst((a, b) => Math.abs(a.density - b.density))).toBeLessThan(0.001);
}

describe.each(Object.keys(STRATEGIES))('a step with %s', (name) => {
  const strategy = { 'solver.neighbours': name };

  test('agrees with the float64 solver, and gives the same bits when shuffled, seed 1', async () => {
    const particles = await stepWith(strategy);
    expect(simulation.strategy).toBe(name);
    expectReference(particles, 'fixed');

    const order = shuffled([...midFlow.particles.id.keys()], seededRandom(1));
    expect(await stepWith(strategy, { ...midFlow, particles: reordered(midFlow.particles, order) })).toEqual(particles);
  });

  test('agrees with it under adaptation, where every push has its reaction', async () => {
    const particles = await stepWith({ ...strategy, 'solver.adaptation': 'dtc', 'solver.iterations': [2, 8] });
    expect(new Set(particles.map(({ iterations }) => iterations)).size).toBeGreaterThan(3);
    expectReference(particles, 'adaptive');
  });

  test('agrees with it for WCSPH', async () => {
    expectReference(await stepWith({ ...strategy, 'solver.method': 'wcsph', 'solver.timeStep': 0.0008 }), 'wcsph');
  });
});

test('a step agrees with the float64 solver at a wider support', async () => {
  expectReference(await stepWith({ 'solver.support': 3, 'solver.timeStep': 0.002 }), 'wide');
});

test('a step agrees with it for a fluid thick enough to need several sweeps', async () => {
  expectReference(await stepWith({ 'fluid.viscosity': 0.4, 'fluid.surfaceTension': 1 }), 'thick');
});

test.each(['dtc', 'dtvs'])('%s with least = most gives the bits of fixed PBF', async (adaptation) => {
  const fixed = await stepWith({}, midFlow, 10);
  expect(await stepWith({ 'solver.adaptation': adaptation, 'solver.iterations': [4, 4] }, midFlow, 10)).toEqual(fixed);
});
