import { Matrix4 } from 'three';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { onePass } from '../../src/gpu/stages';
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
      // A plate that cuts cells in two.
      { shape: 'box', min: [0.249, 0, 0], max: [0.251, 0.2, 0.25] },
    ],
    solver: { timeStep: 0.004, iterations: 4 },
  },
  'test',
);

const ADAPTIVE = { 'solver.adaptation': 'dtc', 'solver.iterations': [2, 8] };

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
    const particles = await stepWith({ ...strategy, ...ADAPTIVE });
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

test.each([
  ['two iterations', { 'solver.iterations': 2 }],
  ['no coarse level', { 'solver.coarse': false }],
  ['no coarse level, under adaptation', { 'solver.coarse': false, ...ADAPTIVE }],
  ['cells along a curve', { 'solver.cellOrder': 'hilbert' }],
  ['CLAWS searching in every pass', { ...ADAPTIVE, 'solver.neighbours': 'claws', 'solver.claws.keep': false }],
])('a step agrees with it for %s', async (key, changes) => {
  expectReference(await stepWith(changes), key);
});

test('both ways of compacting give the same bits', async () => {
  const inOneList = await stepWith({ ...ADAPTIVE, 'solver.compaction': 'list' }, midFlow, 5);
  expect(await stepWith({ ...ADAPTIVE, 'solver.compaction': 'workgroup' }, midFlow, 5)).toEqual(inOneList);
});

// DTVS has been shown no depth, so it gives every particle the most.
test.each([
  ['dtc', [4, 4]],
  ['dtvs', [4, 4]],
  ['dtvs', [2, 4]],
])('%s over %j, with every particle in one class, gives the bits of fixed PBF', async (adaptation, iterations) => {
  const fixed = await stepWith({}, midFlow, 10);
  const changes = { 'solver.adaptation': adaptation, 'solver.iterations': iterations };
  expect(await stepWith(changes, midFlow, 10)).toEqual(fixed);

  const stagesRun = [];
  simulation.step(1, (encoder) => {
    const stages = onePass(encoder);
    return { ...stages, begin: (stage) => stagesRun.push(stage) && stages.begin(stage) };
  });
  expect(stagesRun).toContain('classification');
});
