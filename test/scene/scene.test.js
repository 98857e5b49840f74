import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/scene/errors';
import { parseScene, parseSceneText } from '../../src/scene/parse';
import { scalesOf } from '../../src/scene/scales';
import { seed } from '../../src/scene/seed';
import { needsRestart, parseSettingText, SETTINGS, withSettings } from '../../src/scene/settings';
import { builtIn } from '../support/scenes';

const least = { tank: { size: [2, 1, 1] }, blocks: [{ min: [0, 0, 0], max: [1, 0.5, 1] }] };
const scene = parseScene({ ...least, spacing: 0.1 }, 'test');
const seedsOf = (given) => seed(given, scalesOf(given).spacing);

describe('parsing', () => {
  test('needs only a tank and a block', () => {
    expect(parseScene(least, 'test')).toMatchObject({
      version: 1,
      gravity: [0, -9.81, 0],
      fluid: { preset: 'water' },
      solver: { adaptation: 'off', neighbours: 'auto' },
    });
  });

  test.each([
    [{ tank: undefined }, 'tank: is required'],
    [{ spacng: 1 }, 'spacng: unknown key; did you mean "spacing"?'],
    [{ fluid: { preset: 'watter' } }, 'fluid.preset: "watter" is not allowed; did you mean "water"?'],
    [{ solver: { neighbours: 'octree' } }, 'solver.neighbours: "octree" is not allowed; choose from auto, grid'],
    [{ spacing: -1 }, 'spacing: must be greater than 0, not -1'],
    [{ spacing: '0.1' }, 'spacing: must be a number, not "0.1"'],
    [{ tank: { size: [1, -1, 1] } }, 'tank.size[1]: must be at least 0.001, not -1'],
    [{ tank: { size: [1, 1] } }, 'tank.size: must be a list of three numbers, not [1,1]'],
    [{ blocks: [] }, 'blocks: needs at least one block'],
    [{ blocks: [{ min: [1, 0, 0], max: [0, 1, 1] }] }, 'blocks[0].max: must be greater than min'],
    [{ blocks: [{ min: [3, 0, 0], max: [4, 1, 1] }] }, 'blocks[0]: lies outside the tank'],
    [
      { obstacles: [{ shape: 'sphere', centre: [0, 0, 0], radius: 1 }] },
      'obstacles[0].centre: unknown key; did you mean "center"?',
    ],
    [{ obstacles: [{ shape: 'cone' }] }, 'obstacles[0].shape: "cone" is not allowed; choose from box, sphere, mesh'],
    [{ solver: { iterations: [6, 3] } }, 'solver.iterations: the least must not exceed the most'],
    [{ solver: { iterations: 2.5 } }, 'solver.iterations: must be a whole number'],
    [{ version: 2, novelty: true }, 'version: 2 needs a newer Spillway; this one reads 1'],
  ])('refuses %j', (changes, message) => {
    const parse = () => parseScene({ ...least, ...changes }, 'a.json');
    expect(parse).toThrow(InputError);
    expect(parse).toThrow(`a.json: ${message}`);
  });

  test('names the line of broken JSON', () => {
    expect(() => parseSceneText('{\n"tank": 1\n"blocks": 2 }', 'a.json')).toThrow('a.json: line 3: not valid JSON');
  });
});

describe('settings', () => {
  test.each([
    ['4000', 4000],
    ['.5', 0.5],
    ['claws', 'claws'],
    ['[3,6]', [3, 6]],
    ['0,-1.6,0', [0, -1.6, 0]],
    ['false', false],
    ['', undefined],
  ])('reads "%s"', (text, value) => expect(parseSettingText('key', text)).toEqual(value));

  test('a count wins over a spacing', () => {
    expect(seedsOf(withSettings(scene, { particles: 4000, spacing: 0.1 })).particles.count).toBe(4000);
  });

  test.each(['__proto__.x', 'constructor.prototype.x', 'tank.__proto__.x', 'blocks.length', 'spacing.x'])(
    '%s changes nothing',
    (key) => {
      expect(() => withSettings(scene, { [key]: 1 })).toThrow('unknown key');
      expect({}.x).toBeUndefined();
    },
  );

  test.each([
    ['neighbours', 'solver.neighbours'],
    ['neighbors', 'solver.neighbours'],
    ['timestep', 'solver.timeStep'],
    ['claws.rows', 'solver.claws.rows'],
    ['solver.rows', 'solver.claws.rows'],
    ['solver.viscosity', 'fluid.viscosity'],
    ['particle', 'particles'],
    ['block', 'blocks'],
  ])('%s suggests %s', (key, meant) => {
    expect(() => withSettings(scene, { [key]: 1 }, 'A')).toThrow(`A: ${key}: unknown key; did you mean "${meant}"?`);
  });

  test('only the count and the tank restart a scene', () => {
    expect(SETTINGS.filter(({ restart }) => restart).map(({ key }) => key)).toEqual([
      'tank.size',
      'particles',
      'spacing',
    ]);
    expect(needsRestart(scene, withSettings(scene, { 'tank.size.0': 3 }))).toBe(true);
    expect(needsRestart(scene, withSettings(scene, { 'fluid.preset': 'oil', 'solver.support': 3 }))).toBe(false);
  });
});

describe('seeding', () => {
  test('puts round(size / spacing) on each axis, the first half a spacing in', () => {
    const { particles, crowded } = seedsOf(
      withSettings(scene, { 'blocks.0': { min: [0.2, 0, 0], max: [0.46, 0.14, 0.2] } }),
    );
    expect(particles.count).toBe(3 * 1 * 2);
    expect([...particles.position.subarray(0, 6)]).toEqual([0.25, 0.05, 0.05, 0.35, 0.05, 0.05].map(Math.fround));
    expect(crowded).toBe(false);
  });

  test('skips only the seeds inside an obstacle or an earlier block', () => {
    const { particles, crowded } = seedsOf(
      withSettings(scene, {
        'blocks.1': { min: [0.8, 0, 0], max: [1.2, 0.5, 1] },
        obstacles: [{ shape: 'box', min: [0, 0, 0], max: [0.24, 1, 1] }],
      }),
    );
    expect(particles.count).toBe((12 - 2) * 5 * 10);
    expect(crowded).toBe(true);
  });

  test.each([
    ['dam-break', 1000, 0.1],
    ['dam-break', 216_000, 0.02],
    ['double-dam-break', 673_000, 0.02],
    ['multi-dam-break', 225_000, 0.04],
    ['dam-break', 1_000_000, 0.02],
  ])('%s comes near a count of %i', async (name, particles, tolerance) => {
    expect(Math.abs(seedsOf(await builtIn(name, { particles })).particles.count / particles - 1)).toBeLessThan(
      tolerance,
    );
  });
});

test('the derived step scales as spacing over √(g·depth)', () => {
  const stepOf = (changes) => scalesOf(withSettings(scene, changes)).timeStep / scalesOf(scene).timeStep;
  expect(stepOf({ spacing: 0.05 })).toBeCloseTo(0.5);
  expect(stepOf({ gravity: [0, -4 * 9.81, 0] })).toBeCloseTo(0.5);
  // Sideways, the fluid can fall the tank's whole length.
  expect(stepOf({ gravity: [9.81, 0, 0] })).toBeCloseTo(0.5);
});
