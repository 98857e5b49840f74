import { InputError } from '../../../scene/errors';
import { LIMITS } from '../../../scene/limits';
import { cached, type ReadView } from './buffers';
import { type GltfDocument, itemOf } from './document';

/** By `componentType`: the bytes, the `DataView` method, and the value that is 1 when normalised. */
const COMPONENTS = {
  5120: [1, 'getInt8', 2 ** 7 - 1],
  5121: [1, 'getUint8', 2 ** 8 - 1],
  5122: [2, 'getInt16', 2 ** 15 - 1],
  5123: [2, 'getUint16', 2 ** 16 - 1],
  5125: [4, 'getUint32', 2 ** 32 - 1],
  5126: [4, 'getFloat32', undefined],
} as const;

/** Of all the accessors that are read. The most triangles that a scene may have need fewer, even unshared and skinned. */
const MOST_NUMBERS = 40 * LIMITS.triangles;

const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 };
type ElementType = keyof typeof WIDTHS;

/** Gives an accessor's numbers, element after element. It must have this type, and at least `least` elements. */
export type ReadAccessor = (index: number, type: ElementType, least?: number) => Promise<Float64Array>;

interface Stored {
  bufferView?: number;
  byteOffset: number;
  componentType: number;
  normalized?: boolean;
  count: number;
}

function componentOf(type: number): (typeof COMPONENTS)[keyof typeof COMPONENTS] {
  if (type in COMPONENTS) return COMPONENTS[type as keyof typeof COMPONENTS];
  throw new InputError(`is not valid glTF 2.0: ${type} is no componentType`);
}

/** The index that restarts a strip or a fan: the largest of its type. */
export const restartIndexOf = ({ componentType }: Stored): number | undefined => componentOf(componentType)[2];

export function accessorReader({ accessors, bufferViews }: GltfDocument, readView: ReadView): ReadAccessor {
  async function numbersOf(stored: Stored, width: number, byteStride = 0): Promise<Float64Array> {
    const { bufferView, byteOffset, componentType, normalized, count } = stored;
    const numbers = new Float64Array(count * width);
    if (bufferView === undefined || count === 0) return numbers;
    const [size, method, one] = componentOf(componentType);
    const stride = byteStride || size * width;
    const bytes = await readView(bufferView);
    if (byteOffset + stride * (count - 1) + size * width > bytes.length) {
      throw new InputError(`buffer view ${bufferView} is too short for the ${count} elements that are read from it`);
    }
    const view = new DataView(bytes.buffer, bytes.byteOffset + byteOffset);
    return numbers.map((_, at) => {
      const value = view[method](stride * Math.floor(at / width) + size * (at % width), true);
      return normalized && one ? Math.max(value / one, -1) : value;
    });
  }

  let total = 0;
  const read = cached(async (index) => {
    const accessor = accessors[index];
    const { bufferView, count, sparse } = accessor;
    const width = WIDTHS[accessor.type as ElementType];
    total += count * width;
    if (total > MOST_NUMBERS) throw new InputError('has too many joints or morph targets, so simplify it first');
    const stride = bufferView === undefined ? 0 : itemOf(bufferViews, bufferView, 'buffer view').byteStride;
    const numbers = await numbersOf(accessor, width, stride);
    if (!sparse) return numbers;

    // The elements that replace others are tightly packed, whatever the stride of those.
    if (sparse.count > count) throw new InputError(`accessor ${index} replaces more elements than it has`);
    const places = await numbersOf({ ...sparse.indices, count: sparse.count }, 1);
    const values = await numbersOf({ ...accessor, ...sparse.values, count: sparse.count }, width);
    for (const [k, place] of places.entries()) {
      if (!(place >= 0 && place < count)) {
        throw new InputError(`accessor ${index} replaces element ${place}, and has ${count}`);
      }
      numbers.set(values.subarray(k * width, (k + 1) * width), Math.floor(place) * width);
    }
    return numbers;
  });

  return async (index, type, least = 0) => {
    const { type: found, count } = itemOf(accessors, index, 'accessor');
    if (found !== type) throw new InputError(`is not valid glTF 2.0: accessor ${index} must be a ${type}`);
    if (count < least) throw new InputError(`accessor ${index} has ${count} elements, where ${least} are needed`);
    return read(index);
  };
}
