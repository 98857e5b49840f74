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

async function openWarned(name, file) {
  const warnings = [];
  const { triangles } = await readMesh(name, readerOf({ [name]: file }), (warning) => warnings.push(warning));
  return { triangles, warnings };
}

async function open(name, file) {
  const { triangles, warnings } = await openWarned(name, file);
  expect(warnings).toEqual([]);
  return triangles;
}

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

const FREE_FORM = 'cstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nend\n';
const noisyObj = `mtllib a.mtl\no box\nvp 1\nbevel on\n${obj().replace(/f (\d) (\d)/g, 'usemtl a\ng b\nf $1/9/9 \\\n $2//1')}l 1 2\n`;

test.each([
  ['binary.stl', binaryStl()],
  ['binary that starts with solid.STL', binaryStl('solid box')],
  ['binary with bytes to spare.stl', Buffer.concat([binaryStl('solid box'), Buffer.alloc(7)])],
  ['binary padded to a block.stl', Buffer.concat([binaryStl(), Buffer.alloc(340)])],
  ['ascii.stl', asciiStl()],
  ['ascii with a NUL after one facet’s worth.stl', asciiStl().replace('box', 'box\0\0')],
  ['ascii with a trailer.stl', `${asciiStl()}\0saved on Monday\x1a`],
  ['upper case and CRLF.stl', `\uFEFF${asciiStl().toUpperCase().replaceAll('\n', '\r\n')}`],
  ['two solids.stl', asciiStl().replace('endfacet\n', 'endfacet\nendsolid facet\nsolid vertex 1 2 3\n')],
  ['one line, without normals.stl', asciiStl().replaceAll('\n', ' ').replaceAll('normal 0 0 0', 'normal nan nan nan')],
  ['decimal commas.stl', asciiStl().replaceAll(' 3', ' 0,3E+01')],
  ['UTF-16.stl', Buffer.from(`\uFEFF${asciiStl()}`, 'utf16le')],
  ['quads.obj', obj()],
  ['faces of under three corners.obj', `${obj().replace('f ', 'f 1 2\nf 3\nf\nf ')}f 1/1 2/2\n`],
  ['padded.obj', `${obj().trimEnd()} \0\0`],
  ['materials, continued lines and a loose edge.obj', noisyObj],
  [
    'relative indices and CR.obj',
    obj()
      .replace(/^f .*/gm, (face) => face.replace(/\d/g, (k) => k - 9))
      .replaceAll('\n', '\r'),
  ],
  ['ascii.ply', ply()],
  ['a mark and CRLF.ply', `\uFEFF${ply().replaceAll('\n', '\r\n')}`],
  ['UTF-16.ply', Buffer.from(`\uFEFF${ply().replace('a box', 'é')}`, 'utf16le')],
  ['big-endian UTF-16 without a mark.ply', Buffer.from(ply().replaceAll('\n', '\r\n'), 'utf16le').swap16()],
  ['upper case and padding.ply', `${ply().toUpperCase()}\0\x1a`],
  ['another name for the corners.ply', ply().replace('vertex_indices', 'corners')],
  ['little.ply', ply('binary_little_endian')],
  ['big.ply', ply('binary_big_endian')],
  ['embedded.gltf', gltf()],
  ['no scene.gltf', gltf({ scenes: undefined })],
  ['binary.glb', glb()],
])('%s gives the box', async (name, file) => {
  expect([...(await open(name, file))]).toEqual(TRIANGLES);
});

test('a short ASCII STL may end in NUL', async () => {
  const file = `${asciiStl().split('endfacet')[0]}endfacet\nendsolid\n\0`;
  expect([...(await open('a.stl', file))]).toEqual(TRIANGLES.slice(0, 9));
});

test.each([
  ['a.stl', binaryStl('', 11), 'holds more facets than the 11 that its header says; all 12 are read'],
  ['a.stl', binaryStl('solid', 0), 'holds more facets than the 0 that its header says; all 12 are read'],
  ['a.stl', Buffer.concat([binaryStl('', 5), Buffer.from('\r\n')]), 'all 12 are read'],
  ['a.stl', Buffer.concat([binaryStl(), Buffer.from('a remark '.repeat(9))]), 'its last 81 bytes are left out'],
  ['a.obj', obj() + FREE_FORM, 'its free-form surfaces (1) are left out'],
  ['a.ply', `${ply()}3 0 1 2\n`, 'holds more than its header says'],
  ['a.ply', Buffer.concat([ply('binary_big_endian'), Buffer.of(3, 0, 0, 0, 1)]), 'holds more than its header says'],
])('%s gives the box with a warning (%#)', async (name, file, warning) => {
  const { triangles, warnings } = await openWarned(name, file);
  expect([...triangles]).toEqual(TRIANGLES);
  expect(warnings).toEqual([expect.stringMatching(`^${name}: `)]);
  expect(warnings[0]).toContain(warning);
});

/** The box's four sides, its two ends, and those two stitched together by repeated vertices. */
const [SIDES, NEAR, FAR] = [
  [4, 0, 5, 1, 7, 3, 6, 2, 4, 0],
  [0, 2, 1, 3],
  [4, 5, 6, 7],
];
const ENDS = [...NEAR, 3, 4, ...FAR];

function expectBox(triangles) {
  expect([triangles.length / 9, areaOf(triangles)]).toEqual([12, 22]);
  // Moved off the origin, so that every face counts towards the volume.
  expect(volumeOf(triangles.map((value) => value + 1))).toBeCloseTo(6, 9);
}

test.each([
  ['restarts', 'ascii', [[...SIDES, -1, ...NEAR, -1, -1, ...FAR, -1]]],
  ['stitches, in two rows', 'binary_little_endian', [SIDES, ENDS]],
  ['an odd strip before a restart', 'binary_big_endian', [[...NEAR, 3, -1, ...FAR, -1, 1, 2, -1, ...SIDES]]],
])('PLY strips with %s give the box', async (_, format, strips) => {
  expectBox(await open('a.ply', ply(format, CORNERS, strips, 'tristrips')));
});

test('a glTF strip may have restarts and stitches', async () => {
  const indices = [...SIDES, 65535, ...ENDS];
  const file = gltf({
    buffers: [embedded(Buffer.concat([GLTF_BUFFER.subarray(0, 96), bytesOf(Uint16Array, indices), Buffer.alloc(30)]))],
  });
  file.accessors[1].count = indices.length;
  file.meshes[0].primitives[0].mode = 5;
  expectBox(await open('a.gltf', file));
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
  ['a.obj', obj(CORNERS, []) + FREE_FORM, 'has only free-form surfaces'],
  ['a.obj', `${obj(CORNERS, [[0, 1]])}l 2 3\n`, 'has only lines'],
  ['a.obj', obj().slice(0, -5), 'line 14: f needs three numbers or more; is the file cut off?'],
  ['a.obj', obj(CORNERS.slice(1)), 'line 9: a face names vertex 8, and there are 7'],
  ['a.obj', obj().replace('1 2 3', '1 inf 3'), 'line 8: a vertex is not three finite numbers'],
  ['a.obj', obj(CORNERS, [[1, 1, 1]]), 'has no size'],
  ['a.obj', binaryStl(), 'has no vertices'],
  ['a.ply', ply('ascii', CORNERS, []), 'it is a point cloud'],
  ['a.ply', ply('ascii', CORNERS, [[0, 1]], 'edge'), 'has no faces, only edges'],
  ['a.ply', ply('ascii', CORNERS, [[0, 1, 8]], 'tristrips'), 'a face names vertex 8, and there are 8'],
  ['a.ply', Buffer.from(ply('binary_big_endian').toString('latin1'), 'utf16le'), 'is binary, but was saved again'],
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
  ['a.gltf', withAccessor(0, { count: 9 }), 'buffer view 0 is too short'],
  ['a.gltf', withAccessor(0, { type: 'VEC2' }), 'accessor 0 must be a VEC3'],
  ['a.gltf', withBuffer('data:;base64,?'), 'is wrongly encoded'],
  ['a.gltf', withBuffer('gone.bin'), 'gone.bin: no such file'],
  ['a.gltf', withBuffer('data:;base64,AAAA'), 'buffer 0 is cut off: it holds 3 of 168 bytes'],
  ['a.gltf', withBuffer('https://example.invalid/a.bin'), 'nothing is fetched'],
])('%s is refused (%#)', async (name, file, message) => {
  const error = await open(name, file).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(`^${name}: `));
  expect(error.message).toContain(message);
});
