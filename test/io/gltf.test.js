import { Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { readMesh } from '../../src/io/mesh-files';
import { bytesOf, embedded, readerOf } from './support';

const TYPES = new Map(
  [Int8Array, Uint8Array, Int16Array, Uint16Array, undefined, Uint32Array, Float32Array].map((Type, k) => [
    Type,
    5120 + k,
  ]),
);
const TRIANGLE = [1, 0, 0, 0, 2, 0, 0, 0, 3];

/** Builds a document, with a buffer for each view. */
function builder() {
  const parts = { buffers: [], bufferViews: [], accessors: [] };
  const view = (Type, values, more) => {
    const buffer = parts.buffers.push(embedded(bytesOf(Type, values))) - 1;
    return parts.bufferViews.push({ buffer, byteLength: values.length * Type.BYTES_PER_ELEMENT, ...more }) - 1;
  };
  const accessor = (Type, type, count, more) =>
    parts.accessors.push({ componentType: TYPES.get(Type), type, count, ...more }) - 1;
  return {
    view,
    accessor,
    packed: (Type, type, values, more) =>
      accessor(Type, type, values.length / { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 }[type], {
        bufferView: view(Type, values),
        ...more,
      }),
    sparse: (Type, places, values) => ({
      count: places.length,
      indices: { bufferView: view(Uint8Array, [9, ...places]), byteOffset: 1, componentType: TYPES.get(Uint8Array) },
      values: { bufferView: view(Type, values) },
    }),
    async read(primitive, more) {
      const file = {
        asset: { version: '2.0' },
        nodes: [{ mesh: 0 }],
        meshes: [{ primitives: [primitive] }],
        ...parts,
        ...more,
      };
      return [...(await readMesh('a.gltf', readerOf({ 'a.gltf': file }))).triangles];
    },
  };
}

const near = (values) => values.map((value) => expect.closeTo(value, 5));

describe('a sparse accessor', () => {
  test.each([
    [Float32Array, false, 1],
    [Int16Array, false, 1],
    [Uint16Array, true, 65535],
    [Int8Array, true, 127],
    [Uint8Array, false, 1],
  ])('of %o, normalised %s, lies over an interleaved one', async (Type, normalized, one) => {
    const { view, accessor, sparse, read } = builder();
    const size = Type.BYTES_PER_ELEMENT;
    const rows = [0, 3, 6].flatMap((at) => [9, 9, 9, 9, ...TRIANGLE.slice(at, at + 3), 9]).slice(0, -1);
    const POSITION = accessor(Type, 'VEC3', 3, {
      bufferView: view(Type, rows, { byteStride: 8 * size }),
      byteOffset: 4 * size,
      normalized,
      sparse: sparse(Type, [0, 2], [4, 5, 6, 7, 8, 9]),
    });
    const expected = [4, 5, 6, 0, 2, 0, 7, 8, 9].map((value) => Math.fround(value / one));
    expect(await read({ attributes: { POSITION } })).toEqual(expected);
  });

  test('may lie over nothing, or hold indices', async () => {
    const { accessor, packed, sparse, read } = builder();
    const POSITION = accessor(Float32Array, 'VEC3', 3, { sparse: sparse(Float32Array, [1, 2], TRIANGLE.slice(3)) });
    const indices = packed(Uint16Array, 'SCALAR', [2, 1, 1], { sparse: sparse(Uint16Array, [2], [0]) });
    expect(await read({ attributes: { POSITION }, indices })).toEqual([0, 0, 3, 0, 2, 0, 0, 0, 0]);
  });

  test('is refused if it replaces an element that is not there', async () => {
    const { packed, sparse, read } = builder();
    const POSITION = packed(Float32Array, 'VEC3', TRIANGLE, { sparse: sparse(Float32Array, [3], [1, 1, 1]) });
    await expect(read({ attributes: { POSITION } })).rejects.toThrow('accessor 0 replaces element 3, and has 3');
  });
});

test('morph targets count at the weights of the node, or else of the mesh', async () => {
  const { packed, read } = builder();
  const [POSITION, shifts] = [TRIANGLE, [2, 0, 0, 0, 0, 0, 0, 0, 0]].map((values) =>
    packed(Float32Array, 'VEC3', values),
  );
  const meshes = [{ primitives: [{ attributes: { POSITION }, targets: [{ POSITION: shifts }] }], weights: [0.5] }];
  const nodes = [{ mesh: 0 }, { mesh: 0, weights: [2] }];
  expect(await read({}, { meshes, nodes })).toEqual([...TRIANGLE.with(0, 2), ...TRIANGLE.with(0, 5)]);
});

describe('a skinned mesh', () => {
  const FAR_OFF = { translation: [50, 60, 70], scale: [-3, 3, 3] };
  const sets = (...rows) => rows.flatMap((row) => [...row, 0, 0, 0, 0].slice(0, 4));

  function rigged(nodes, inverses, joints = sets([0], [1], [1])) {
    const { packed, read } = builder();
    const attributes = {
      POSITION: packed(Float32Array, 'VEC3', TRIANGLE),
      JOINTS_0: packed(Uint8Array, 'VEC4', joints),
      WEIGHTS_0: packed(Uint8Array, 'VEC4', sets([255], [255], [51]), { normalized: true }),
      JOINTS_1: packed(Uint16Array, 'VEC4', sets([], [], [0])),
      WEIGHTS_1: packed(Float32Array, 'VEC4', sets([], [], [0.8])),
    };
    const inverseBindMatrices =
      inverses &&
      packed(
        Float32Array,
        'MAT4',
        inverses.flatMap(({ elements }) => elements),
      );
    const all = [{ children: [1], ...FAR_OFF }, { mesh: 0, skin: 0, ...FAR_OFF }, ...nodes];
    return read({ attributes }, { nodes: all, skins: [{ joints: [2, 3], inverseBindMatrices }] });
  }

  test('in its bind pose stays put, whatever its own node and those above it', async () => {
    const joints = [{ translation: [1, 0, 0], children: [3] }, { translation: [0, 2, 0] }];
    const inverses = [new Matrix4().makeTranslation(-1, 0, 0), new Matrix4().makeTranslation(-1, -2, 0)];
    expect(await rigged(joints, inverses)).toEqual(near(TRIANGLE));
  });

  test('follows its joints and the nodes above them, by the weights of every set', async () => {
    const joints = [{ children: [3] }, { translation: [0, 5, 0] }, { scale: [2, 2, 2], children: [2] }];
    expect(await rigged(joints)).toEqual(near([2, 0, 0, 0, 14, 0, 0, 2, 6]));
  });

  test('is refused if a vertex names a joint that is not there', async () => {
    await expect(rigged([{}, {}], undefined, sets([0], [2], [1]))).rejects.toThrow('names joint 2, and its skin has 2');
  });

  test('still places its children', async () => {
    const { packed, read } = builder();
    const nodes = [{ mesh: 0, skin: 0, scale: [2, 2, 2], children: [1] }, { mesh: 0 }, {}];
    const attributes = { POSITION: packed(Float32Array, 'VEC3', TRIANGLE) };
    const doubled = TRIANGLE.map((value) => 2 * value);
    expect(await read({ attributes }, { nodes, skins: [{ joints: [2] }] })).toEqual([...TRIANGLE, ...doubled]);
  });
});
