import { InputError } from '../../src/scene/errors';

/** A `ReadFile` over these files: text, bytes, or anything else as JSON. `asked` lists the paths that it was given. */
export function readerOf(files) {
  const read = async (path) => {
    read.asked.push(path);
    if (!Object.hasOwn(files, path)) throw new InputError(`${path}: no such file`);
    const file = files[path];
    return file instanceof Uint8Array ? file : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file));
  };
  read.asked = [];
  return read;
}

/** A box from (0, 0, 0) to (1, 2, 3), with its faces turned out. */
export const CORNERS = Array.from({ length: 8 }, (_, k) => [k & 1, k & 2, k & 4 ? 3 : 0]);
const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];
const INDICES = QUADS.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]);
export const TRIANGLES = INDICES.flatMap((index) => CORNERS[index]);
const FACETS = Array.from({ length: 12 }, (_, k) => INDICES.slice(3 * k, 3 * k + 3).map((index) => CORNERS[index]));

export const bytesOf = (Type, values) => Buffer.from(new Type(values).buffer);
const lines = (rows, prefix = '') => rows.map((row) => `${prefix}${row.join(' ')}\n`).join('');

export function asciiStl() {
  const facets = FACETS.map((facet) => `facet normal 0 0 0\nouter loop\n${lines(facet, 'vertex ')}endloop\nendfacet\n`);
  return `solid box\n${facets.join('')}endsolid box\n`;
}

export function binaryStl(header = '', count = 12) {
  const facets = FACETS.flatMap((facet) => [bytesOf(Float32Array, [0, 0, 0, ...facet.flat()]), Buffer.alloc(2)]);
  return Buffer.concat([Buffer.from(header.padEnd(80)), bytesOf(Uint32Array, [count]), ...facets]);
}

export function obj(points = CORNERS, faces = QUADS) {
  const counted = faces.map((face) => face.map((index) => index + 1));
  return lines(points, 'v ') + lines(counted, 'f ');
}

export function ply(format = 'ascii', points = CORNERS, faces = QUADS, element = 'face') {
  const header = `ply\nformat ${format} 1.0\ncomment a box\nelement vertex ${points.length}
property float x\nproperty float y\nproperty float z\nelement ${element} ${faces.length}
property list uchar int vertex_indices\nend_header\n`;
  if (format === 'ascii') return header + lines(points) + lines(faces.map((face) => [face.length, ...face]));
  const ordered = (bytes) => (format === 'binary_big_endian' ? bytes.swap32() : bytes);
  const rows = faces.flatMap((face) => [Buffer.of(face.length), ordered(bytesOf(Int32Array, face))]);
  return Buffer.concat([Buffer.from(header), ordered(bytesOf(Float32Array, points.flat())), ...rows]);
}

export const GLTF_BUFFER = Buffer.concat([bytesOf(Float32Array, CORNERS.flat()), bytesOf(Uint16Array, INDICES)]);
export const embedded = (bytes) => ({ byteLength: bytes.length, uri: `data:;base64,${bytes.toString('base64')}` });

export function gltf(changes) {
  return {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 8, type: 'VEC3' },
      { bufferView: 1, componentType: 5123, count: 36, type: 'SCALAR' },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 96 },
      { buffer: 0, byteOffset: 96, byteLength: 72 },
    ],
    buffers: [embedded(GLTF_BUFFER)],
    ...changes,
  };
}

export function glb() {
  const text = JSON.stringify(gltf({ buffers: [{ byteLength: GLTF_BUFFER.length }] }));
  const json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const chunk = (type, bytes) => [bytesOf(Uint32Array, [bytes.length]), Buffer.from(type), bytes];
  const body = Buffer.concat([...chunk('JSON', json), ...chunk('BIN\0', GLTF_BUFFER)]);
  return Buffer.concat([Buffer.from('glTF'), bytesOf(Uint32Array, [2, 12 + body.length]), body]);
}

/** A classic Houdini particle file, with one attribute. */
export function bgeo(points) {
  const words = (...values) => bytesOf(Uint32Array, values).swap32();
  const rows = bytesOf(
    Float32Array,
    points.flatMap((point) => [...point, 1, 7]),
  ).swap32();
  const header = [Buffer.from('BgeoV'), words(5, points.length, 0, 0, 0, 1, 0, 0, 0)];
  return Buffer.concat([...header, Buffer.from('\0\x02id\0\x01'), words(1, 0), rows]);
}

/** A SPlisHSPlasH scene whose container spans from (-2, 0, -1) to (2, 3, 1), with the files that it can name. */
export const CONTAINER = {
  geometryFile: '../models/cube.obj',
  translation: [0, 1.5, 0],
  scale: [4, 3, 2],
  mapInvert: true,
};
export const FOREIGN = {
  Configuration: { particleRadius: 0.05, simulationMethod: 2 },
  RigidBodies: [CONTAINER],
  FluidBlocks: [{ start: [-2, 0, -1], end: [-1, 1, 1] }],
};
export const MODELS = { 'models/cube.obj': obj(CORNERS.map((corner) => corner.map((part) => (part ? 0.5 : -0.5)))) };
