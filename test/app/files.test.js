import { strToU8, zipSync } from 'three/addons/libs/fflate.module.js';
import { expect, test } from 'vitest';
import { kindOf } from '../../src/app/features/open/kinds';
import { bestMatch } from '../../src/app/features/open/match';
import { keepOriginal } from '../../src/app/features/open/originals';
import { Reading } from '../../src/app/features/open/reading';
import { filesInZip } from '../../src/app/features/open/zip';
import { bundleScene } from '../../src/app/features/save/scene-bundle';
import { planSeries } from '../../src/app/features/save/series-plan';
import { fileStem } from '../../src/app/shell/dom';
import { readMesh } from '../../src/io/mesh-files';
import { openScene } from '../../src/io/open-scene';
import { InputError } from '../../src/scene/errors';
import { meshOf, withMeshes } from '../../src/scene/mesh';
import { builtIn } from '../support/scenes';

function given(path, contents = '') {
  const bytes = typeof contents === 'string' ? strToU8(contents) : contents;
  return { path, size: bytes.length, read: async () => bytes };
}

test.each([
  ['../models/x.obj', ['x.obj'], 'x.obj'],
  ['../models/x.obj', ['all/old/x.obj', 'all/Models/X.OBJ', 'x.obj'], 'all/Models/X.OBJ'],
  ['C:\\Users\\me\\pi\u00e9.stl', ['me/pie\u0301.stl'], 'me/pie\u0301.stl'],
  ['a.zip/meshes/x.stl', ['a.zip/meshes/2/x.stl', 'a.zip/meshes/x.stl'], 'a.zip/meshes/x.stl'],
  ['m/x.stl', ['x.stl', 'X.stl'], 'x.stl'],
  ['x.obj', ['ax.obj', 'x.obj/y.obj'], undefined],
])('%s among %j is %s', (wanted, paths, found) => {
  const files = paths.map((path) => given(path));
  expect(bestMatch(wanted, files)?.file.path).toBe(found);
});

test('a doubtful match is named in a warning, and a missing file in the error', async () => {
  const reading = new Reading(['a/x.obj', 'b/x.obj', 'y.obj'].map((path) => given(path)));
  for (const path of ['x.obj', 'c/y.obj', 'd/y.obj']) await reading.read(path);
  expect(reading.warnings).toEqual([
    'x.obj: b/x.obj was taken, but a/x.obj fits as well',
    'y.obj was taken for both c/y.obj and d/y.obj',
  ]);
  await expect(reading.read('z.obj')).rejects.toThrow(InputError);
  expect(reading.missing).toBe('z.obj');
});

test('a zip gives its files without the litter, under names as macOS and Windows write them', async () => {
  const zip = Buffer.from(
    zipSync({ 'm/mac##.stl': strToU8('1'), 'win%.stl': strToU8('2'), '__MACOSX/._a': strToU8('') }),
  );
  const renamed = zip.toString('latin1').replaceAll('mac##', 'mac\xc3\xa9').replaceAll('win%', 'win\x82');
  const files = await filesInZip(given('a.zip', new Uint8Array(Buffer.from(renamed, 'latin1'))));
  expect(files.map(({ path }) => path)).toEqual(['a.zip/m/macé.stl', 'a.zip/winé.stl']);
  expect(await files[1].read()).toEqual(strToU8('2'));
  await expect(filesInZip(given('a.zip', zip.subarray(0, 100)))).rejects.toThrow('a.zip: cannot be unpacked');
});

test.each([
  ['A.JSON', '{ "tank": {} }', false, 'scene'],
  ['package.json', '{}', false, 'other'],
  ['broken.json', '{', true, 'scene'],
  ['r.json', '{"format":"spillway-recording","settings":[{"scene":{"tank":{}}}]}', true, 'lab'],
  ['renamed.bin', 'SPILLWAY....', true, 'snapshot'],
  ['out/frame_0003.ply', '', false, 'frame'],
  ['wave.CSV', '', true, 'table'],
  ['builders.json', '{"format":"spillway-builders","scene":{"tank":{}}}', true, 'lab'],
])('%s with %s, alone: %s, is taken for: %s', async (path, text, alone, kind) => {
  expect(await kindOf(given(path, text), alone)).toBe(kind);
});

test('a saved scene reopens whole: originals byte for byte, namesakes apart, and others as STL', async () => {
  const obj = (x) => `# mine\nv 0 0 0\nv ${x} 0 0\nv 0 1 0\nf 1 2 3\n`;
  const gltf = JSON.stringify({
    asset: { version: '2.0' },
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: 'data/g.bin', byteLength: 36 }],
  });
  const corners = Float32Array.of(0, 0, 0, 0.1, 0, 0, 0, 0.3, 0);
  const files = [given('a/x.obj', obj(1)), given('b/X.obj', obj(2)), given('c/g.gltf', gltf)];
  const reading = new Reading([...files, given('c/data/g.bin', new Uint8Array(corners.buffer))]);
  const meshes = new Map([['../from a snapshot.ply', { triangles: corners.toReversed() }]]);
  for (const { path } of files) {
    meshes.set(path, await readMesh(path, reading.read));
    keepOriginal(meshes.get(path), path, reading.bytes);
  }
  const obstacles = [...meshes.keys(), 'a/x.obj'].map((file, k) => ({ shape: 'mesh', file, position: [k, 0, 0] }));
  const scene = withMeshes(await builtIn('dam-break', { name: '../Mine', obstacles }), meshes);

  const zip = bundleScene(scene);
  const packed = await filesInZip(given(zip.name, new Uint8Array(await zip.arrayBuffer())));
  const inside = [
    'meshes/from-a-snapshot.stl',
    'meshes/x.obj',
    'meshes/2/X.obj',
    'meshes/g.gltf',
    'meshes/data/g.bin',
    'Mine.json',
  ];
  expect(packed.map(({ path }) => path)).toEqual(inside.map((path) => `Mine.zip/${path}`));
  expect(await packed[2].read()).toEqual(strToU8(obj(2)));
  const exactly = (wanted) => packed.find(({ path }) => path === wanted).read();
  const { scene: reopened } = await openScene('Mine.zip/Mine.json', exactly);
  const contents = (of) => ({
    ...JSON.parse(JSON.stringify(of)),
    obstacles: of.obstacles.map((obstacle) => ({ ...obstacle, file: meshOf(of, obstacle).triangles })),
  });
  expect(contents(reopened)).toEqual(contents(scene));
});

test('a name becomes a harmless file name', () => {
  expect(['../<b>Große Welle</b>', '???', 'x'.repeat(200)].map(fileStem)).toEqual([
    'b-Große-Welle-b',
    'spillway',
    'x'.repeat(60),
  ]);
});

test('a series includes its end, and one too large is refused before it starts', () => {
  const wish = { until: 0.3, every: 0.1, format: 'vtk', particles: 1e6 };
  expect(planSeries(wish)).toMatchObject({ times: { length: 4 }, size: '4 frames, about 140 MB' });
  expect(planSeries({ ...wish, from: { time: 0.15, timeStep: 0.01 } })).toMatchObject({
    first: 2,
    times: { length: 2 },
  });
  for (const fault of [
    { until: 3 },
    { every: 1e-12, particles: 1 },
    { every: 0 },
    { from: { time: 1, timeStep: 0.01 } },
    { until: Number.NaN },
  ]) {
    expect(() => planSeries({ ...wish, ...fault })).toThrow(InputError);
  }
});
