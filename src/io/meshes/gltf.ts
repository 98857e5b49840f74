import { InputError } from '../../scene/errors';
import { parseJson } from '../../scene/json';
import { checkFileSize, LIMITS } from '../../scene/limits';
import type { ReadFile } from '../paths';
import { decodeText } from '../text';
import { type GltfDocument, itemOf, trianglesOnly } from './gltf-document';
import { trianglesUnder } from './triangles';

/** "glTF" and "BIN", as little-endian words. */
const [GLB_MAGIC, BINARY_CHUNK] = [0x46546c67, 0x004e4942];

export async function readGltf(bytes: Uint8Array, read: ReadFile): Promise<Float32Array> {
  const { json, binary } = unpack(bytes);
  const gltf = trianglesOnly(parseJson(decodeText(json), 'its JSON', () => {}));
  const compressed = gltf.bufferViews.some(({ extensions = {} }) => Object.keys(extensions).length > 0);
  const { GLTFLoader } = await import('three/addons/loaders/GLTFLoader.js');
  const loader = new GLTFLoader();
  if (compressed)
    loader.setMeshoptDecoder((await import('three/addons/libs/meshopt_decoder.module.js')).MeshoptDecoder);

  loader.register((parser) => {
    parser.loadBuffer = (index) => bufferOf(gltf, index, binary, read);
    return {
      name: 'SPILLWAY_buffers',
      loadBufferView: async (index) => {
        const { buffer, byteOffset, byteLength, byteStride = 0 } = itemOf(gltf.bufferViews, index, 'buffer view');
        const whole: ArrayBuffer = await parser.getDependency('buffer', buffer);
        if (byteOffset + byteLength > whole.byteLength) throw new InputError(`buffer view ${index} is cut off`);
        // The loader reads whole strides, though the last one need not be padded.
        const padded = new Uint8Array(byteLength + byteStride);
        padded.set(new Uint8Array(whole, byteOffset, byteLength));
        return padded.buffer;
      },
    };
  });

  try {
    // It is never told a buffer's address, so it has nothing to fetch.
    const { scene } = await loader.parseAsync(JSON.stringify({ ...gltf, buffers: [] }), '');
    return trianglesUnder(scene);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`is not valid glTF 2.0: ${(error as Error).message}`);
  }
}

/** The chunks of a GLB file. Any other file is all JSON. */
function unpack(bytes: Uint8Array): { json: Uint8Array; binary?: Uint8Array } {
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

async function bufferOf(
  { buffers }: GltfDocument,
  index: number,
  binary: Uint8Array | undefined,
  read: ReadFile,
): Promise<ArrayBuffer> {
  const { uri, byteLength } = itemOf(buffers, index, 'buffer');
  const name = uri === undefined || uri.startsWith('data:') ? `buffer ${index}` : uri;
  checkFileSize(name, byteLength, LIMITS.meshBytes);
  const bytes = uri === undefined ? binary : await bytesAt(uri, read);
  if (!bytes || bytes.length < byteLength) {
    throw new InputError(`${name} is cut off: it holds ${bytes?.length ?? 0} of ${byteLength} bytes`);
  }
  return new Uint8Array(bytes).buffer;
}

async function bytesAt(uri: string, read: ReadFile): Promise<Uint8Array> {
  // Some exporters leave a percent sign in a name as it is.
  if (!uri.startsWith('data:')) return read(uri.replace(/(%[\da-f]{2})+/gi, decodeURIComponent));
  const text = atob(uri.slice(uri.indexOf(',') + 1));
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}
