import { expect, test } from 'vitest';
import { formatLabFile, parseLabFile } from '../../src/io/lab/files';
import { compare, scenesOf } from '../../src/measure/comparison';
import { EXPERIMENTS, ownExperiment } from '../../src/measure/experiments';
import { summarise } from '../../src/measure/summary';
import { createSurfaceMeter } from '../../src/measure/surface-error';
import { tune } from '../../src/measure/tuning';
import { differingSettings, settingsText } from '../../src/measure/variant-text';
import { createSplatDepth } from '../../src/render/splat-depth';
import { withSettings } from '../../src/scene/settings';
import { Simulation } from '../../src/simulation/simulation';
import { device, failOnGpuErrors } from '../support/gpu';
import { builtIn } from '../support/scenes';

failOnGpuErrors();

const scene = await builtIn('dam-break', { particles: 500, 'solver.iterations': [2, 4] });
const plan = { frames: 2, warmUp: 1, repeats: 2, startAt: 0.3 };
const adapter = { description: 'test', software: true };
const run = (experiment, options) =>
  compare({ device, adapter, scene, experiment, plan, screenFor: createSplatDepth, ...options });

test.each(Object.keys(EXPERIMENTS))('the variants of %s are sound and all differ', (name) => {
  const variants = EXPERIMENTS[name].variantsOf(scene);
  const settings = scenesOf(scene, variants).map((variant) => JSON.stringify(variant));
  expect(new Set(settings).size).toBe(variants.length);
  expect(new Set(variants.map(({ label }) => label)).size).toBe(variants.length);
});

test('variants of one’s own are read, and pinned only if their steps agree', () => {
  const own = ownExperiment(scene, ['', ' solver.neighbours=grid  gravity=0, -9.81, 0']);
  expect(own.variantsOf()[1].changes).toEqual({ 'solver.neighbours': 'grid', gravity: [0, -9.81, 0] });
  expect(own.basis).toBe('step');
  expect(ownExperiment(scene, ['', 'solver.method=wcsph']).basis).toBe('simulated second');
  expect(() => ownExperiment(scene, ['', 'grid'])).toThrow('B: "grid" must be key=value');
});

test('settings that were taken as A and B come back whole from their text, whatever the panel has by then', () => {
  const taken = [
    withSettings(scene, { 'solver.claws.keep': false, gravity: [0, -1.62, 0], 'fluid.viscosity': 1e-7 }),
    withSettings(scene, { spacing: 0.5, 'solver.iterations': 3, 'solver.neighbours': 'grid' }),
  ];
  const panel = withSettings(scene, { 'solver.timeStep': 0.01, particles: 900 });
  const keys = differingSettings([panel, ...taken]);
  const texts = taken.map((each) => settingsText(each, keys));
  expect(scenesOf(panel, ownExperiment(panel, texts).variantsOf())).toEqual(taken);
  expect(differingSettings([scene, withSettings(scene, { 'camera.target': [1, 1, 1] })])).toEqual([]);
});

test('variants take turns from one state, with one step, and fewer iterations show as more error', async () => {
  const turns = [];
  const progress = [];
  const onProgress = ({ phase, variant, done }) => {
    if (phase === 'Timing' && turns.at(-1) !== variant) turns.push(variant);
    progress.push(done);
  };
  const comparison = await run(EXPERIMENTS.adaptation, { onProgress });
  expect(turns).toEqual(['Fixed 4', 'Fixed 2', 'DTC 2-4', 'DTVS 2-4', 'DTC 2-4', 'Fixed 2', 'Fixed 4']);
  expect(progress, 'one bar runs through all phases').toEqual(progress.toSorted((a, b) => a - b));
  expect([progress[0], progress.at(-1)]).toEqual([0, expect.closeTo(1, 9)]);
  expect(comparison.start).toBe('same state');
  expect(new Set(comparison.variants.map(({ timeStep }) => timeStep)).size).toBe(1);
  for (const { repeats } of comparison.variants) {
    const [first, second] = repeats.map((samples) => samples.map((s) => [s.densityError, s.surfaceError]));
    expect(first).toHaveLength(plan.frames);
    expect(second).toEqual(first);
  }

  const [most, least, ...adaptive] = summarise(parseLabFile(formatLabFile(comparison), 'result')).rows;
  expect(least.densityError).toBeGreaterThan(most.densityError);
  expect(least.surfaceError).toBeGreaterThan(most.surfaceError);
  for (const { iterations } of adaptive) expect(Math.abs(iterations - 3)).toBeLessThan(1);
  expect(most.variant.counters).toBeUndefined();
});

test('methods keep their own steps over the same simulated time, and are counted on request', async () => {
  const short = { frames: 1, warmUp: 0, repeats: 1, startAt: 0 };
  const { start, variants } = await run(EXPERIMENTS.methods, { plan: short, counters: true });
  const [pbf, wcsph] = variants;
  expect(start).toBe('same time');
  expect(wcsph.timeStep).toBeLessThan(pbf.timeStep / 2);
  expect(wcsph.repeats[0]).toHaveLength(Math.round(pbf.timeStep / wcsph.timeStep));
  for (const key of ['pairTests', 'dispatches']) {
    expect(wcsph.counters[key]).toBeGreaterThan(5);
    expect(pbf.counters[key]).toBeGreaterThan(wcsph.counters[key]);
  }
});

test('cancelling stops at the frame in hand, and frees the simulation', async () => {
  const stop = new AbortController();
  let made;
  const screenFor = (simulation) => {
    made = simulation;
    return createSplatDepth(simulation);
  };
  const onProgress = ({ phase }) => phase === 'Timing' && stop.abort();
  const cancelled = run(EXPERIMENTS.adaptation, {
    plan: { ...plan, startAt: 0 },
    screenFor,
    signal: stop.signal,
    onProgress,
  });
  await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
  expect([made.steps, made.bytes]).toEqual([1, 0]);
});

test('the surface error sees the layers that face the camera, and not those behind', async () => {
  const wall = { 'blocks.0.max': [5, 4, 5], spacing: 0.5, camera: { position: [2.5, 2, 20], target: [2.5, 2, 0] } };
  const simulation = await Simulation.create(
    device,
    await builtIn('dam-break', { ...wall, 'solver.adaptation': 'off' }),
  );
  const [depth, meter] = await Promise.all([createSplatDepth(simulation), createSurfaceMeter(simulation)]);
  const state = await simulation.save();
  const errorWith = (compressed) => {
    const { position, density } = state.particles;
    for (const i of density.keys()) density[i] = compressed(position[3 * i + 2]) ? 1.1 : 0.9;
    simulation.restore(state);
    depth.draw();
    return meter.read();
  };
  expect(await errorWith(() => true)).toBeCloseTo(0.1, 5);
  expect(await errorWith((z) => z > 4)).toBeGreaterThan(0.07);
  expect(await errorWith((z) => z < 2)).toBeLessThan(0.01);
  for (const part of [depth, meter, simulation]) part.dispose();
});

test('with no budget, tuning keeps the fixed rule, which avoids lists that do not fit', async () => {
  const effort = { particles: 100, steps: 1, budgetMs: 0 };
  const choose = (count) => tune({ device, scene, count, effort, sizes: true, alone: (burst) => burst() });
  expect(await choose(500)).toEqual({ neighbours: 'lists', workgroupSize: 64 });
  expect((await choose(1e8)).neighbours).not.toBe('lists');
});

test('the counts around a scene that only pours are those of its room', async () => {
  const emitters = [{ position: [0.5, 0.5, 0.5], velocity: [0, -1, 0], size: [0.5, 0.5], stop: 2 }];
  const pouring = await builtIn('dam-break', { 'tank.size': [1, 1, 1], blocks: [], emitters, spacing: 0.125 });
  const counts = EXPERIMENTS.counts.variantsOf(pouring).map(({ changes }) => changes.particles);
  expect(counts).toEqual([64, 128, 256, 512, 1024]);
});
