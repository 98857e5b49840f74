import { expect, test } from 'vitest';
import { formatLink } from '../../src/io/link';
import { loadMeshes } from '../../src/io/open-scene';
import { BUILT_IN_MESHES } from '../../src/scene/built-in-meshes';
import { boundsOf, meshOf, signedVolumeOf } from '../../src/scene/mesh';
import { parseScene } from '../../src/scene/parse';
import { needsRestart, parseSettingText, withSettings } from '../../src/scene/settings';

const POOL = { tank: { size: [2, 1, 1] }, blocks: [{ min: [0, 0, 0], max: [2, 0.3, 1] }] };
const withFile = (file) => parseScene({ ...POOL, obstacles: [{ shape: 'mesh', file }] }, 'scene');

test.each(BUILT_IN_MESHES)('%s is a closed surface, a unit long, that faces outwards', (file) => {
  const scene = withFile(file);
  const { triangles } = meshOf(scene, scene.obstacles[0]);
  const edges = [];
  for (let at = 0; at < triangles.length; at += 9) {
    const corners = [0, 3, 6].map((first) => String(triangles.subarray(at + first, at + first + 3)));
    edges.push(...corners.map((corner, k) => [corner, corners[(k + 1) % 3]]));
  }
  expect(edges.map(String).sort()).toEqual(edges.map(([from, to]) => String([to, from])).sort());
  expect(signedVolumeOf(triangles)).toBeGreaterThan(0.01);
  const { min, max } = boundsOf(triangles);
  expect([min[0], max[0]]).toEqual([-0.5, 0.5]);
});

test('a built-in mesh needs no file, and goes through a link', async () => {
  const scene = withFile('builtin:boat');
  const read = () => Promise.reject(new Error('No file may be read'));
  expect(await loadMeshes(scene, 'scene.json', read)).toEqual(scene);
  const origin = parseScene(POOL, 'origin');
  const text = new URLSearchParams(formatLink({ name: 'pool', origin, scene, page: {} })).get('obstacles');
  expect(needsRestart(scene, withSettings(origin, { obstacles: parseSettingText('obstacles', text) }))).toBe(false);
});

test('a misspelt one is refused', () => {
  expect(() => withFile('builtin:baot')).toThrow(
    'obstacles[0].file: there is no mesh "builtin:baot"; did you mean "builtin:boat"?',
  );
});
