import { InputError, shown } from '../../../scene/errors';
import { checkFileSize, LIMITS } from '../../../scene/limits';
import type { ReadFile } from '../../paths';
import { type GltfDocument, itemOf } from './document';

/** "glTF" and "BIN", as little-endian words. */
const [GLB_MAGIC, BINARY_CHUNK] = [0x46546c67, 0x004e4942];

/** The chunks of a GLB file. Any other file is all JSON. */
export function unpack(bytes: Uint8Array): { json: Uint8Array; binary?: Uint8Array } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const upTo = (end: number): number => {
    if (end > bytes.length) throw new InputError('is cut off: it holds less than its header promises');
    return end;
  };
  const word = (at: number): number => view.getUint32(upTo(at + 4) - 4, true);
  if (bytes.length < 4 || word(0) !== GLB_MAGIC) return { json: bytes };
  if (word(4) !== 2) throw new InputError(`is GLB version ${word(4)}; only version 2 can be read`);
  const end = upTo(word(8));
  const second = upTo(20 + word(12));
  const hasBinary = second < end && word(second + 4) === BINARY_CHUNK;
  return {
    json: bytes.subarray(20, second),
    binary: hasBinary ? bytes.subarray(second + 8, upTo(second + 8 + word(second))) : undefined,
  };
}

/** Makes each item of a document once, when it is first asked for. */
export function cached<Item>(make: (index: number) => Item): (index: number) => Item {
  const made = new Map<number, Item>();
  return (index) => {
    if (!made.has(index)) made.set(index, make(index));
    return made.get(index) as Item;
  };
}

export type ReadView = (index: number) => Promise<Uint8Array>;

/** Gives the bytes of buffer views, unpacked. A buffer that no view is asked from is never read. */
export function viewReader(gltf: GltfDocument, binary: Uint8Array | undefined, read: ReadFile): ReadView {
  const bufferOf = cached(async (index) => {
    const { uri, byteLength } = itemOf(gltf.buffers, index, 'buffer');
    const name = uri === undefined || uri.startsWith('data:') ? `buffer ${index}` : uri;
    checkFileSize(name, byteLength, LIMITS.meshBytes);
    const bytes = uri === undefined ? binary : await bytesAt(uri, read);
    if (bytes && bytes.length >= byteLength) return bytes;
    throw new InputError(`${name} is cut off: it holds ${bytes?.length ?? 0} of ${byteLength} bytes`);
  });

  return cached(async (index) => {
    const view = itemOf(gltf.bufferViews, index, 'buffer view');
    const packed = view.extensions?.KHR_meshopt_compression ?? view.extensions?.EXT_meshopt_compression;
    const { buffer, byteOffset, byteLength } = packed ?? view;
    const bytes = (await bufferOf(buffer)).subarray(byteOffset, byteOffset + byteLength);
    if (bytes.length < byteLength) throw new InputError(`buffer view ${index} is cut off`);
    if (!packed) return bytes;
    const { MeshoptDecoder } = await import('three/addons/libs/meshopt_decoder.module.js');
    const { count, byteStride, mode, filter } = packed;
    return MeshoptDecoder.decodeGltfBufferAsync(count, byteStride, bytes, mode, filter).catch(() => {
      throw new InputError(`buffer view ${index} is damaged: meshopt cannot unpack it`);
    });
  });
}

async function bytesAt(uri: string, read: ReadFile): Promise<Uint8Array> {
  // Some exporters leave a percent sign in a name as it is.
  if (!uri.startsWith('data:')) return read(decoded(uri, () => uri.replace(/(%[\da-f]{2})+/gi, decodeURIComponent)));
  const text = decoded(uri, () => atob(uri.slice(uri.indexOf(',') + 1)));
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

function decoded(uri: string, decode: () => string): string {
  try {
    return decode();
  } catch {
    throw new InputError(`is not valid glTF 2.0: the uri ${shown(uri)} is wrongly encoded`);
  }
}
