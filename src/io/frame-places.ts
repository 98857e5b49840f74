import type { ParticleData } from '../gpu/particles';
import { InputError } from '../scene/errors';
import type { FrameFormat } from './frames';
import { cursorOver, readPlyHeader } from './meshes/ply-header';

/** Which particles there are, and where. */
export type Places = Pick<ParticleData, 'id' | 'position'>;

/** The same for the same places, in whatever order and from whatever format. */
export function checksumOfPlaces({ id, position }: Places): number {
  // A CSV does not keep the sign of a zero.
  const words = new Uint32Array(position.map((value) => value + 0).buffer);
  const mix = (hash: number, word: number): number => Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
  return id.reduce(
    (sum, own, k) => (sum + mix(mix(mix(own, words[3 * k]), words[3 * k + 1]), words[3 * k + 2])) >>> 0,
    0,
  );
}

function placesOf(count: number, rowOf: (row: number) => number[]): Places {
  const places = { id: new Uint32Array(count), position: new Float32Array(3 * count) };
  for (let row = 0; row < count; row++) {
    const [id, x, y, z] = rowOf(row);
    places.id[row] = id;
    places.position.set([x, y, z], 3 * row);
  }
  return places;
}

function csv(bytes: Uint8Array): Places {
  const lines = new TextDecoder().decode(bytes).trim().split('\n').slice(1);
  return placesOf(lines.length, (row) => lines[row].split(',', 4).map(Number));
}

function ply(bytes: Uint8Array): Places {
  const header = readPlyHeader(bytes);
  const [{ count, properties }] = header.elements;
  const cursor = cursorOver(bytes, header);
  return placesOf(count, () => properties.map(({ type }) => cursor.next(type)));
}

function vtk(bytes: Uint8Array): Places {
  const text = new TextDecoder('latin1').decode(bytes);
  const [points, ids] = [/\nPOINTS (\d+) float\n/, /\nid 1 (\d+) unsigned_int\n/].map((heading) => {
    const { 0: line, 1: count, index } = text.match(heading) as RegExpExecArray;
    return { count: Number(count), view: new DataView(bytes.buffer, bytes.byteOffset + index + line.length) };
  });
  return placesOf(points.count, (row) => [
    ids.view.getUint32(4 * row),
    ...[0, 4, 8].map((at) => points.view.getFloat32(12 * row + at)),
  ]);
}

/** Reads a frame back. `source` names it in messages. */
export function placesInFrame(bytes: Uint8Array, format: FrameFormat, source: string): Places {
  try {
    return { csv, ply, vtk }[format](bytes);
  } catch {
    throw new InputError(`${source}: is damaged, or is not a frame that Spillway wrote`);
  }
}
