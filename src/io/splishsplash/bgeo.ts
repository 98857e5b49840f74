import { InputError } from '../../scene/errors';
import { checkFileSize, LIMITS } from '../../scene/limits';

/** "BgeoV" and the version. */
const MAGIC = [0x42, 0x67, 0x65, 0x6f, 0x56, 0, 0, 0, 5];
/** Offsets in the header. */
const [POINT_COUNT, ATTRIBUTE_COUNT, FIRST_ATTRIBUTE] = [9, 25, 41];
/** The type of attribute that has a table of strings in place of a default. */
const INDEXED = 4;

/** The positions in a classic Houdini particle file, which Partio writes big-endian and gzipped. */
export async function readBgeo(file: Uint8Array): Promise<Float32Array> {
  const bytes = file[0] === 0x1f ? await gunzip(file) : file;
  if (MAGIC.some((byte, at) => bytes[at] !== byte)) throw new InputError('is not a classic BGEO file of version 5');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = FIRST_ATTRIBUTE;
  const skip = (length: number): number => {
    at += length;
    if (at > bytes.length) throw new InputError('is cut off: it holds less than its header promises');
    return at - length;
  };
  skip(0);
  const skipText = (): number => skip(view.getUint16(skip(2)));

  // A point is x, y, z, w and then its attributes, four bytes to a number.
  let stride = 16;
  for (let attribute = 0; attribute < view.getUint32(ATTRIBUTE_COUNT); attribute++) {
    skipText();
    const size = 4 * view.getUint16(skip(2));
    stride += size;
    if (view.getUint32(skip(4)) !== INDEXED) skip(size);
    else for (let left = view.getUint32(skip(4)); left > 0; left--) skipText();
  }
  const count = view.getUint32(POINT_COUNT);
  const first = skip(count * stride);
  const points = new Float32Array(3 * count).map((_, k) =>
    view.getFloat32(first + stride * Math.floor(k / 3) + 4 * (k % 3)),
  );
  if (count === 0 || !points.every(Number.isFinite)) throw new InputError('has no points, or one that is not finite');
  return points;
}

async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const reader = new Blob([bytes.slice()]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const next = () => reader.read().catch(() => Promise.reject(new InputError('is cut off, or is not a BGEO file')));
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let total = 0;
  for (let piece = await next(); !piece.done; piece = await next()) {
    total += piece.value.length;
    checkFileSize('unpacked', total, LIMITS.textBytes);
    pieces.push(piece.value);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}
