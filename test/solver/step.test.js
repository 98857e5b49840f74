import { expect, test } from 'vitest';
import { onePass } from '../../src/gpu/stages';
import { referenceStep } from '../reference/solver';
import { length, subtract } from '../reference/vectors';
import { failOnGpuErrors } from '../support/gpu';
import { listed, mean } from '../support/particles';
import { ADAPTIVE, expectReference, ISPH, midFlow, reachMidFlow, simulation, stepWith, THICK } from './mid-flow';

failOnGpuErrors();
reachMidFlow();

test('a step agrees with the float64 solver at a wider support', async () => {
  expectReference(await stepWith({ 'solver.support': 3, 'solver.timeStep': 0.002 }), 'wide');
});

test('a step agrees with it for a thick fluid, with strong tension and confinement', async () => {
  expectReference(await stepWith(THICK), 'thick');
});

// Each is too faint in water for the comparison of whole steps.
test("what water's tension and confinement each add to a step agrees with it", async () => {
  const bothSteps = async (changes) => {
    const particles = await stepWith(changes);
    const { scene, scales, timeStep } = simulation;
    return [particles, referenceStep(scene, scales, timeStep, listed(midFlow.particles))];
  };
  const whole = await bothSteps({});
  for (const key of ['fluid.surfaceTension', 'fluid.vorticity']) {
    const part = await bothSteps({ [key]: 0 });
    const [added, expected] = whole.map((all, k) => all.map((own, i) => subtract(own.velocity, part[k][i].velocity)));
    const errors = added.map((change, i) => length(subtract(change, expected[i])));
    expect(mean(errors) / mean(expected.map(length)), key).toBeLessThan(0.02);
  }
});

test.each([
  ['PBF', {}],
  ['WCSPH', { 'solver.method': 'wcsph', 'solver.timeStep': 0.0008 }],
  ['ISPH', ISPH],
  ['two iterations', { 'solver.iterations': 2 }],
  ['no coarse level', { 'solver.coarse': false }],
  ['no coarse level, under adaptation', { 'solver.coarse': false, ...ADAPTIVE }],
  ['cells along a curve', { 'solver.cellOrder': 'hilbert' }],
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
