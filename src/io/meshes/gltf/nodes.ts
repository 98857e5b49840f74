import { Matrix4, Quaternion, Vector3 } from 'three';
import { InputError } from '../../../scene/errors';
import type { ReadAccessor } from './accessors';
import { type GltfDocument, type GltfNode, itemOf } from './document';

type Transform = Partial<Record<'matrix' | 'translation' | 'rotation' | 'scale', ArrayLike<number>>>;

function matrixOf({ matrix, translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] }: Transform): Matrix4 {
  if (matrix) return new Matrix4().fromArray(matrix);
  const [shift, stretch] = [translation, scale].map((parts) => new Vector3().fromArray(parts));
  return new Matrix4().compose(shift, new Quaternion().fromArray(rotation), stretch);
}

/** Gives a node's global transform. */
export type Placer = (node: number) => Matrix4;

/** A joint need not be in the scene that is shown, so this places any node of the document. */
export function placerOf({ nodes }: GltfDocument, parents: ReadonlyMap<number, number>): Placer {
  const placed = new Map<number | undefined, Matrix4>([[undefined, new Matrix4()]]);
  return (node) => {
    const chain: number[] = [];
    let above: number | undefined = node;
    for (; above !== undefined && !placed.has(above); above = parents.get(above)) {
      if (chain.push(above) > nodes.length + 1) throw new InputError(`node ${above} is its own ancestor`);
    }
    let matrix = placed.get(above) as Matrix4;
    for (const index of chain.reverse()) {
      matrix = matrixOf(itemOf(nodes, index, 'node')).premultiply(matrix);
      placed.set(index, matrix);
    }
    return matrix;
  };
}

/** Where EXT_mesh_gpu_instancing puts the copies of a node's mesh, within the node. Without it there is one. */
export async function instancesOf({ extensions }: GltfNode, read: ReadAccessor): Promise<Matrix4[]> {
  const { TRANSLATION, ROTATION, SCALE } = extensions?.EXT_mesh_gpu_instancing?.attributes ?? {};
  const translations = TRANSLATION === undefined ? undefined : await read(TRANSLATION, 'VEC3');
  const rotations = ROTATION === undefined ? undefined : await read(ROTATION, 'VEC4');
  const scales = SCALE === undefined ? undefined : await read(SCALE, 'VEC3');
  const length = Math.max(1, (translations ?? scales ?? []).length / 3, (rotations ?? []).length / 4);
  return Array.from({ length }, (_, k) =>
    matrixOf({
      translation: translations?.subarray(3 * k),
      rotation: rotations?.subarray(4 * k),
      scale: scales?.subarray(3 * k),
    }),
  );
}
