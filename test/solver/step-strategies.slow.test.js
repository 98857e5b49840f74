import { describe, expect, test } from 'vitest';
import { STRATEGIES } from '../../src/neighbours/strategies';
import { failOnGpuErrors } from '../support/gpu';
import { reordered } from '../support/particles';
import { seededRandom, shuffled } from '../support/random';
import { ADAPTIVE, expectReference, midFlow, reachMidFlow, simulation, stepWith } from './mid-flow';

failOnGpuErrors();
reachMidFlow();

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

test('a step agrees with it for CLAWS searching in every pass', async () => {
  const changes = { ...ADAPTIVE, 'solver.neighbours': 'claws', 'solver.claws.keep': false };
  expectReference(await stepWith(changes), 'searching');
});
