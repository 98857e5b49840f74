import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parseAddress } from '../../src/app/shell/address';
import { readFile } from '../../src/cli/files';
import { parseLabFile } from '../../src/io/lab/files';
import { openScene } from '../../src/io/open-scene';
import { obstacleBounds } from '../../src/scene/mesh';
import { withSettings } from '../../src/scene/settings';
import { builtIn } from '../support/scenes';

// These files stand for those that people have saved. They must never be edited to make a test pass.
const pathOf = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
const textOf = (name) => readFileSync(pathOf(name), 'utf8');

test('a version 1 scene with every key', async () => {
  const { scene, warnings } = await openScene(pathOf('scene-v1.json'), readFile);
  expect(warnings).toEqual([]);
  expect(scene).toMatchObject(JSON.parse(textOf('scene-v1.json')));
  const { min, max } = obstacleBounds(scene, scene.obstacles[2]);
  expect([...min, ...max]).toEqual([2.5, 0, 0.25, 2.8, 0.5, 0.65].map((value) => expect.closeTo(value, 6)));
});

test('a version 1 link', async () => {
  const address = parseAddress(textOf('link-v1.txt').trim());
  expect(address).toMatchObject({ scene: 'dam-break', view: 'particles', colour: 'class', faults: [] });
  expect(withSettings(await builtIn(address.scene), address.changes)).toMatchObject({
    name: 'Two & two',
    tank: { size: [12, 7, 5] },
    particles: 4000,
    gravity: [0, -1.62, 0],
    fluid: { preset: 'oil' },
    blocks: [{ min: [0, 0, 0], max: [4, 3, 5] }],
    obstacles: [{ shape: 'sphere', center: [8, 1, 2.5], radius: 1 }],
    gauges: [{ name: '12' }, { name: 'Far wall' }],
    solver: { iterations: 5, adaptation: 'off', claws: { rows: false, balance: true } },
    camera: { position: [1, 2.5, -3] },
  });
});

test('a version 1 recording', () => {
  expect(parseLabFile(textOf('recording-v1.json'), 'a.json')).toMatchObject({
    name: 'Dam break 1',
    adapter: { description: 'google swiftshader', software: true },
    settings: [{ frame: 0, scene: { particles: 1000 } }],
    frames: [
      {},
      {},
      { at: 8.466, time: 0.2035258, steps: 1, wallMs: 414.2, stages: { sort: 16.622 }, densityError: 0.002341 },
    ],
  });
});

test('a version 1 comparison', () => {
  expect(parseLabFile(textOf('comparison-v1.json'), 'a.json')).toMatchObject({
    name: 'Fixed, DTC and DTVS',
    plan: { frames: 1, warmUp: 3, repeats: 2, startAt: 0.4 },
    basis: 'step',
    variants: [
      { label: 'Fixed 6', particles: 1089, timeStep: 0.0185, counters: { pairTests: 466.2 } },
      {
        changes: { 'solver.iterations': [3, 6] },
        baseline: 0,
        repeats: [[{ step: { wallMs: 17.52 }, iterations: 4.297 }], [{}]],
      },
    ],
  });
});
