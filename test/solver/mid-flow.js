// A small flow among obstacles, from the middle of which a step is compared with the float64 solver's.
import { Matrix4 } from 'three';
import { afterAll, beforeAll, expect } from 'vitest';
import { parseScene } from '../../src/scene/parse';
import { withSettings } from '../../src/scene/settings';
import { Simulation } from '../../src/simulation/simulation';
import { referenceStep } from '../reference/solver';
import { length, subtract } from '../reference/vectors';
import { device } from '../support/gpu';
import { largest, listed, particlesOf } from '../support/particles';

const scene = parseScene(
  {
    tank: { size: [1.2, 0.8, 0.4], friction: 0.05 },
    spacing: 0.05,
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

export const ADAPTIVE = { 'solver.adaptation': 'dtc', 'solver.iterations': [2, 8] };

/** Every term is strong enough that leaving it out would fail the comparison. */
export const THICK = { 'fluid.viscosity': 0.05, 'fluid.surfaceTension': 10, 'fluid.vorticity': 0.1 };

export const ISPH = { 'solver.method': 'isph' };

const identity = new Matrix4().elements;
const viewFrom = (x, y, z) => ({
  viewMatrix: new Matrix4().makeTranslation(-x, -y, -z).elements,
  projection: identity,
  inverseProjection: identity,
});

export let simulation;
export let midFlow;

/** `changes` are the settings with which the flow gets to its middle. */
export function reachMidFlow(changes = {}) {
  beforeAll(async () => {
    simulation = await Simulation.create(device, withSettings(scene, changes));
    simulation.step(50);
    midFlow = await simulation.save();
    simulation.observe(viewFrom(0, 0.2, 0.2));
    references.clear();
  });
  afterAll(() => simulation.dispose());
}

export async function stepWith(changes, state = midFlow, steps = 1) {
  await simulation.configure(withSettings(scene, changes));
  simulation.restore(state);
  simulation.step(steps);
  return particlesOf(simulation);
}

const references = new Map();

/** `key` names the physics, so that the strategies share one reference. */
export function expectReference(particles, key) {
  const { scales, timeStep } = simulation;
  const classOf = (id) => particles.find((particle) => particle.id === id).iterations;
  if (!references.has(key))
    references.set(key, referenceStep(simulation.scene, scales, timeStep, listed(midFlow.particles), classOf));
  const worst = (difference) => largest(references.get(key).map((expected, i) => difference(particles[i], expected)));

  expect(worst((a, b) => length(subtract(a.position, b.position))) / scales.spacing).toBeLessThan(0.001);
  // The velocity, by how far it would carry a particle in the next step.
  expect((worst((a, b) => length(subtract(a.velocity, b.velocity))) * timeStep) / scales.spacing).toBeLessThan(0.001);
  expect(worst((a, b) => Math.abs(a.density - b.density))).toBeLessThan(0.001);
  expect(worst((a, b) => Math.abs(a.surplus - b.surplus))).toBeLessThan(0.001);
}
