import { Triangle, Vector3 } from 'three';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { isMeshFile, readMesh } from '../../src/io/mesh-files';
import { InputError } from '../../src/scene/errors';
import { boundsOf } from '../../src/scene/mesh';
import {
  asciiStl,
  binaryStl,
  bytesOf,
  CORNERS,
  embedded,
  GLTF_BUFFER,
  glb,
  gltf,
  obj,
  ply,
  readerOf,
  TRIANGLES,
} from './support';

let spies;
beforeEach(() => {
  spies = [...['log', 'warn', 'error'].map((name) => vi.spyOn(console, name)), vi.spyOn(globalThis, 'fetch')];
  spies.at(-1).mockRejectedValue(new Error('fetched'));
});
afterEach(() => {
  const calls = spies.flatMap((spy) => spy.mock.calls);
  vi.restoreAllMocks();
  expect(calls).toEqual([]);
});

const open = async (name, file, more) => (await readMesh(name, readerOf({ [name]: file, ...more }))).triangles;
const trianglesIn = (values) =>
  Array.from(
    { length: values.length / 9 },
    (_, k) => new Triangle(...[0, 3, 6].map((at) => new Vector3().fromArray(values, 9 * k + at))),
  );
const areaOf = (values) => trianglesIn(values).reduce((sum, triangle) => sum + triangle.getArea(), 0);
const volumeOf = (values) => trianglesIn(values).reduce((sum, { a, b, c }) => sum + a.dot(b.cross(c)) / 6, 0);

test('a mesh is known by its extension, in any case', () => {
  expect(['a.STL', 'c:\\b c.glb', 'é.Obj', 'stl', 'a.stl/b', 'a.constructor'].map(isMeshFile)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});

const noisyObj = `mtllib a.mtl\no box\nvp 1\nbevel on\n${obj().replace(/f (\d) (\d)/g, 'usemtl a\ng b\nf $1/9/9 \\\n $2//1')}l 1 2\n`;

test.each([
  ['binary.stl', binaryStl()],
  ['binary that starts with solid.STL', binaryStl('solid box')],
  ['binary with bytes to spare.stl', Buffer.concat([binaryStl('solid box'), Buffer.alloc(7)])],
  ['ascii.stl', asciiStl()],
  ['upper case and CRLF.stl', `\uFEFF${asciiStl().toUpperCase().replaceAll('\n', '\r\n')}`],
  ['two solids.stl', asciiStl().replace('endfacet\n', 'endfacet\nendsolid facet\nsolid vertex 1 2 3\n')],
  ['one line, without normals.stl', asciiStl().replaceAll('\n', ' ').replaceAll('normal 0 0 0', 'normal nan nan nan')],
  ['decimal commas.stl', asciiStl().replaceAll(' 3', ' 0,3E+01')],
  ['UTF-16.stl', Buffer.from(`\uFEFF${asciiStl()}`, 'utf16le')],
  ['quads.obj', obj()],
  ['materials, continued lines and a loose edge.obj', noisyObj],
  [
    'relative indices and CR.obj',
    obj()
      .replace(/^f .*/gm, (face) => face.replace(/\d/g, (k) => k - 9))
      .replaceAll('\n', '\r'),
  ],
  ['ascii.ply', ply()],
  ['a mark and CRLF.ply', `\uFEFF${ply().replaceAll('\n', '\r\n')}`],
  ['little.ply', ply('binary_little_endian')],
  ['big.ply', ply('binary_big_endian')],
  ['embedded.gltf', gltf()],
  ['no scene.gltf', gltf({ scenes: undefined })],
  ['binary.glb', glb()],
])('%s gives the box', async (name, file) => {
  expect([...(await open(name, file))]).toEqual(TRIANGLES);
});

test.each([
  ['a.obj', obj],
  ['a.ply', (points, faces) => ply('ascii', points, faces)],
])('a concave polygon in %s keeps its shape', async (name, write) => {
  const outline = [
    [3, 0],
    [3, 3],
    [2, 3],
    [2, 1],
    [1, 1],
    [1, 3],
    [0, 3],
    [0, 0],
  ];
  const points = outline.map(([a, b]) => [5, a, b]);
  const triangles = await open(name, write(points, [[0, 1, 2], [...points.keys()], [7, 0, 1]]));
  expect(areaOf(triangles)).toBe(1.5 + 7 + 4.5);
  for (const triangle of trianglesIn(triangles)) expect(triangle.getNormal(new Vector3()).x).toBe(1);
});

describe('glTF', () => {
  const oneMesh = (bytes, accessor, view, primitive) =>
    gltf({
      meshes: [{ primitives: [{ attributes: { POSITION: 0 }, ...primitive }] }],
      accessors: [{ bufferView: 0, componentType: 5126, type: 'VEC3', ...accessor }],
      bufferViews: [{ buffer: 0, byteLength: bytes.length, ...view }],
      buffers: [embedded(bytes)],
    });

  test('nodes place a mesh, and a mirrored one keeps its outside out', async () => {
    const quarter = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
    const nodes = [
      { translation: [10, 0, 0], children: [1, 2] },
      { mesh: 0, rotation: quarter },
      { mesh: 0, scale: [2, -1, 1] },
    ];
    const triangles = await open('a.gltf', gltf({ nodes }));
    expect(boundsOf(triangles)).toEqual({ min: [8, -2, 0], max: [12, 1, 3] });
    expect(volumeOf(triangles)).toBeCloseTo(6 + 12, 5);
  });

  test('instances are copies', async () => {
    const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } };
    const triangles = await open('a.gltf', gltf({ nodes: [{ mesh: 0, extensions, scale: [2, 2, 2] }] }));
    expect(triangles).toHaveLength(8 * TRIANGLES.length);
    expect(boundsOf(triangles).max).toEqual([4, 8, 12]);
  });

  test.each([
    ['a strip', 5, [0, 1, 2, 3]],
    ['a fan', 6, [0, 1, 3, 2]],
  ])('%s covers its quad', async (_, mode, order) => {
    const bytes = bytesOf(
      Float32Array,
      order.flatMap((k) => CORNERS[k]),
    );
    const triangles = trianglesIn(await open('a.gltf', oneMesh(bytes, { count: 4 }, {}, { mode })));
    expect(triangles.map((triangle) => triangle.getArea() * triangle.getNormal(new Vector3()).z)).toEqual([1, 1]);
  });

  test('quantised and interleaved, with no padding after the last', async () => {
    const bytes = bytesOf(Int16Array, [0, 0, 0, 9, 32767, 0, 0, 9, 0, -32767, 0]);
    const file = oneMesh(bytes, { count: 3, componentType: 5122, normalized: true }, { byteStride: 8 });
    expect([...(await open('a.gltf', file))]).toEqual([0, 0, 0, 1, 0, 0, 0, -1, 0]);
  });

  test('compressed with meshopt', async () => {
    const bytes = Buffer.from('oAAAATwAAAD//wE8AAAAfn0AAAEMAAAA/wEMAAAAfg'.padEnd(90, 'A'), 'base64');
    const packed = { buffer: 0, byteLength: bytes.length, byteStride: 12, count: 3, mode: 'ATTRIBUTES' };
    const file = oneMesh(
      bytes,
      { count: 3 },
      { buffer: 1, byteLength: 36, extensions: { EXT_meshopt_compression: packed } },
    );
    file.buffers.push({ byteLength: 36 });
    expect([...(await open('a.gltf', file))]).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 0]);
  });

  test('reads its buffer from beside it, and never its textures', async () => {
    const file = gltf({
      buffers: [{ uri: 'parts/b%C3%A9%20100%.bin', byteLength: GLTF_BUFFER.length }],
      images: [{ uri: 'wood.png' }],
      textures: [{ source: 0 }],
      materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    });
    file.meshes[0].primitives[0].material = 0;
    const read = readerOf({ 'in/a.gltf': file, 'in/parts/bé 100%.bin': GLTF_BUFFER });
    expect([...(await readMesh('in/a.gltf', read)).triangles]).toEqual(TRIANGLES);
    expect(read.asked).toEqual(['in/a.gltf', 'in/parts/bé 100%.bin']);
  });
});

const withBuffer = (uri) => gltf({ buffers: [{ uri, byteLength: 168 }] });
const withAccessor = (k, changes) =>
  gltf({ accessors: gltf().accessors.map((each, at) => (at === k ? { ...each, ...changes } : each)) });

test.each([
  ['a.fbx', 'x', 'is not a kind of mesh that can be read; use stl, obj, ply, gltf, glb'],
  ['a.stl', '', 'is empty'],
  ['a.stl', 'solid a\nendsolid a\n', 'has no triangles'],
  [
    'a.stl',
    binaryStl('solid').subarray(0, 400),
    'is cut off, or is not an STL file: its header promises 12 triangles, and it holds 6',
  ],
  ['a.stl', binaryStl('', 4e9), 'promises 4,000,000,000 triangles (the limit is 2,000,000)'],
  ['a.stl', binaryStl().fill(255, 150, 154), 'triangle 2 has a corner that is not a finite number'],
  ['a.stl', asciiStl().slice(0, 500), 'is cut off'],
  ['a.stl', asciiStl().replace('endsolid box', ''), 'is cut off'],
  ['a.stl', asciiStl().replace('1 0 0', 'nan 0 0'), 'line 9: expected a facet with three vertices'],
  ['a.obj', obj(CORNERS, []), 'it is a point cloud'],
  ['a.obj', obj().slice(0, -5), 'line 14: f needs three numbers or more; is the file cut off?'],
  ['a.obj', obj(CORNERS.slice(1)), 'line 9: a face names vertex 8, and there are 7'],
  ['a.obj', obj().replace('1 2 3', '1 inf 3'), 'line 8: a vertex is not three finite numbers'],
  ['a.obj', obj(CORNERS, [[1, 1, 1]]), 'has no size'],
  ['a.obj', binaryStl(), 'has no vertices'],
  ['a.ply', ply('ascii', CORNERS, []), 'it is a point cloud'],
  ['a.ply', ply().slice(0, -3), 'is cut off'],
  ['a.ply', ply().slice(0, 60), 'is cut off'],
  ['a.ply', ply('binary_little_endian').subarray(0, -1), 'is cut off'],
  ['a.ply', ply().replace('face 6', 'face 999999999'), 'has at least 999,999,999 triangles; the limit is 2,000,000'],
  ['a.ply', ply().replace('float y', 'real y'), 'line 6: cannot read "property real y"'],
  ['a.ply', ply().replace('1 2 3', '1 nan 3'), 'not a finite number'],
  ['a.ply', ply('ascii', CORNERS.slice(1)), 'a face names vertex 7, and there are 7'],
  ['a.glb', glb().subarray(0, -1), 'is cut off'],
  ['a.gltf', JSON.stringify(gltf()).slice(0, 90), 'not valid JSON'],
  ['a.gltf', gltf({ asset: { version: '1.0' } }), 'asset.version: must be 2.0'],
  ['a.gltf', gltf({ extensionsRequired: ['KHR_draco_mesh_compression'] }), 'is compressed with Draco'],
  [
    'a.gltf',
    gltf({ meshes: [{ primitives: [{ attributes: { POSITION: 0 }, mode: 0 }] }] }),
    'points and lines make no surface',
  ],
  ['a.gltf', gltf({ nodes: [{ mesh: 0, children: [1] }, { children: [0] }] }), 'is its own ancestor'],
  ['a.gltf', withAccessor(1, { count: 3e9 }), 'has at least 1,000,000,000 triangles'],
  ['a.gltf', withAccessor(0, { count: 3e9, bufferView: undefined }), 'the limit is 2,000,000'],
  ['a.gltf', withAccessor(0, { count: 5 }), 'a face names vertex 5, and there are 5'],
  ['a.gltf', withBuffer('gone.bin'), 'gone.bin: no such file'],
  ['a.gltf', withBuffer('data:;base64,AAAA'), 'buffer 0 is cut off: it holds 3 of 168 bytes'],
  ['a.gltf', withBuffer('https://example.invalid/a.bin'), 'nothing is fetched'],
])('%s is refused (%#)', async (name, file, message) => {
  const error = await open(name, file).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(`^${name}: `));
  expect(error.message).toContain(message);
});
