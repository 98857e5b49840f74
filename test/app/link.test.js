import { expect, test } from 'vitest';
import { parseAddress } from '../../src/app/shell/address';
import { formatLink } from '../../src/io/link';
import { SETTINGS, settingValue, withSettings } from '../../src/scene/settings';
import { builtIn } from '../support/scenes';

async function share(name, changes) {
  const origin = await builtIn(name);
  const scene = withSettings(origin, changes);
  const link = formatLink({ name, origin, scene, page: { view: 'particles', colour: 'class' } });
  const address = parseAddress(link);
  expect(address).toMatchObject({ scene: name, view: 'particles', colour: 'class', faults: [] });
  expect(withSettings(origin, address.changes), link).toEqual(scene);
  return link;
}

test('a link names only what has changed, as one would type it', async () => {
  const changes = { 'fluid.preset': 'oil', 'solver.iterations': 5, 'camera.position': [1, 2.5, -3] };
  expect(await share('dam-break', changes)).toBe(
    '?version=1&scene=dam-break&view=particles&colour=class&fluid.preset=oil&solver.iterations=5&camera.position=1,2.5,-3',
  );
});

test.each(SETTINGS)('a link reproduces $key', async ({ key, kind, choices, max }) => {
  const before = settingValue(await builtIn('dam-break'), key);
  const value = {
    choice: choices?.find((choice) => choice !== before),
    switch: !before,
    vector: [13, 8, 6],
    span: [2, 7],
  };
  expect(await share('dam-break', { [key]: value[kind] ?? max })).toContain(`&${key}=`);
});

test.each([
  ['an unset value', 'spheric-2', { spacing: undefined }],
  ['a count in place of a spacing', 'spheric-2', { particles: 4000 }],
  ['a moved obstacle', 'obstacles', { 'obstacles.2.center': [1e-7, 1, 2] }],
  ['another shape', 'obstacles', { 'obstacles.0': { shape: 'sphere', center: [1, 1, 1], radius: 1 } }],
  ['shorter lists', 'obstacles', { obstacles: [], gauges: [] }],
  ['a longer list', 'dam-break', { 'emitters.0': { position: [1, 1, 1], velocity: [1, 0, 0], radius: 0.2 } }],
  ['a paddle that is stopped', 'waves', { 'obstacles.0.motion': undefined }],
  [
    'text that looks like other things',
    'dam-break',
    { name: 'a&b=c, 1+1 %2C#', 'gauges.0.name': '12', 'gauges.1.name': '' },
  ],
])('a link reproduces %s', (_, name, changes) => share(name, changes));

test('a link from a newer version says so', async () => {
  const origin = await builtIn('dam-break');
  expect(() => withSettings(origin, parseAddress('?version=2').changes, 'URL')).toThrow('needs a newer Spillway');
});
