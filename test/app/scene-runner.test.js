import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { changesFor, valueInForce } from '../../src/app/features/settings/values';
import { Edits } from '../../src/app/running/edits';
import { disposeRun } from '../../src/app/running/run';
import { SceneRunner } from '../../src/app/running/scene-runner';
import { PRESETS } from '../../src/scene/presets';
import { SETTINGS } from '../../src/scene/settings';
import { device, failOnGpuErrors } from '../support/gpu';
import { builtIn } from '../support/scenes';

failOnGpuErrors();

let runner;
let edits;
let onRefused;
let starts;
const running = () => runner.run.simulation;

beforeEach(async () => {
  onRefused = vi.fn();
  starts = 0;
  edits = new Edits();
  edits.request = (request) => runner.request(request);
  const onSettled = (run, fresh) => {
    edits.follow(run, runner.idle);
    starts += Number(fresh);
  };
  runner = new SceneRunner({ device, particlesFor: () => 300, load: builtIn, onSettled, onRefused });
  await runner.request({ open: 'dam-break' });
});

afterEach(() => disposeRun(runner.run));

test('a scene with no count gets the one for the adapter, also when its own is unset', async () => {
  expect(running().scene.particles).toBe(300);
  await runner.request({ changes: { spacing: 1 } });
  expect(running().scales.spacing).toBe(1);
  await runner.request({ changes: { spacing: undefined } });
  expect(running().scene.particles).toBe(300);
});

test('rapid changes all apply, in order, with no backlog of restarts', async () => {
  const changes = [{ particles: 400 }, { 'fluid.viscosity': 0.5 }, { particles: 500 }, { particles: 600 }];
  await Promise.all(changes.map((change) => runner.request({ changes: change })));
  expect(running().scene).toMatchObject({ particles: 600, fluid: { viscosity: 0.5 } });
  expect(starts).toBe(3);
});

test.each([[{ changes: { 'fluid.viscosity': -1 } }], [{ changes: { spacing: 0.001 } }], [{ open: 'nothing' }]])(
  '%j is refused once, and the run carries on',
  async (request) => {
    const { scene } = running();
    await runner.request(request);
    expect(onRefused).toHaveBeenCalledOnce();
    expect(running().scene).toBe(scene);
    running().step();
    expect((await runner.run.solver.measure()).time).toBeGreaterThan(0);
  },
);

test('the panel has a value for every setting, and a preset clears its overrides', async () => {
  // Without a contact angle there is no adhesion at all, and no angle stands for that.
  const unset = SETTINGS.filter(({ key }) => valueInForce(running(), key) === undefined);
  expect(unset.map(({ key }) => key)).toEqual(['fluid.contactAngle']);
  await runner.request({ changes: changesFor('fluid.viscosity', 0.5) });
  expect(valueInForce(running(), 'fluid.viscosity')).toBe(0.5);
  await runner.request({ changes: changesFor('fluid.preset', 'oil') });
  expect(valueInForce(running(), 'fluid.viscosity')).toBe(PRESETS.oil.viscosity);
  expect(starts).toBe(1);
});

test('a change that cannot run does not take with it those that came at the same time', async () => {
  const changes = [{}, { 'fluid.viscosity': 0.5 }, { spacing: 0.001 }, { 'tank.friction': 0.1 }];
  await Promise.all(changes.map((change) => runner.request({ changes: change })));
  expect(onRefused).toHaveBeenCalledOnce();
  expect(running().scene).toMatchObject({ particles: 300, fluid: { viscosity: 0.5 }, tank: { friction: 0.1 } });
});

test('edits are undone and redone apart from the settings, and a refused one loses neither', async () => {
  const gauge = (name) => edits.commit({ ...edits.scene, gauges: [{ name, x: 1, z: 1 }] });
  const settled = () => runner.request({}).then(() => running().scene.gauges[0].name);
  await runner.request({ changes: { spacing: 0.8 } });
  expect(edits.unsaved).toBe(false);
  gauge('first');
  gauge('second');
  edits.undo();
  await runner.request({ changes: { 'fluid.viscosity': 0.5 } });
  expect([await settled(), edits.unsaved]).toEqual(['first', true]);

  expect(() => edits.commit({ ...edits.scene, blocks: [{ min: [20, 0, 0], max: [21, 1, 1] }] })).toThrow('outside');
  edits.commit({ ...edits.scene, tank: { size: [9000, 9000, 9000] } });
  await settled();
  expect(onRefused).toHaveBeenCalledOnce();
  expect(edits.scene.tank.size).toEqual([12, 7, 5]);
  edits.redo();
  expect(await settled()).toBe('second');

  edits.undo();
  edits.undo();
  expect([await settled(), edits.unsaved, edits.canUndo]).toEqual(['Behind the dam', false, false]);
  expect(running().scene.fluid.viscosity).toBe(0.5);
});

test('a count that the user chose goes on to the next scene, unless that has its own', async () => {
  await runner.request({ changes: { particles: 200 } });
  await runner.request({ open: 'splash' });
  expect([runner.run.scene.particles, runner.run.origin.particles]).toEqual([200, 300]);
  await runner.request({ open: 'koshizuka-oka' });
  expect(runner.run.scene).toEqual(await builtIn('koshizuka-oka'));
});

test('a state opens although an obstacle has since been put where its particles started', async () => {
  const state = await running().save();
  const obstacles = [{ shape: 'sphere', center: [1, 1, 1], radius: 2 }];
  await runner.request({ open: { name: 'saved', scene: { ...runner.run.scene, obstacles }, state } });
  expect(onRefused).not.toHaveBeenCalled();
  expect((await running().save()).particles.count).toBe(state.particles.count);
  runner.run.solver.reset();
  expect((await running().save()).particles.count).toBeLessThan(state.particles.count);
});
