import { Matrix4, Vector3 } from 'three';
import { InputError } from '../../../scene/errors';
import { parseJson } from '../../../scene/json';
import type { MeshContext } from '../../paths';
import { decodeText } from '../../text';
import { fanTriangles, runsOf, stripTriangles } from '../strips';
import { accessorReader, type ReadAccessor, restartIndexOf } from './accessors';
import { cached, unpack, viewReader } from './buffers';
import { type GltfDocument, itemOf, type Primitive, parseDocument, STRIP, TRIANGLES } from './document';
import { instancesOf, placerOf } from './nodes';
import { jointMatrices, morphed, skinned } from './pose';

/** The scene's triangles, as it stands before any animation. three's loader is not used: it garbles sparse accessors. */
export async function readGltf(bytes: Uint8Array, context: MeshContext): Promise<Float32Array> {
  const { json, binary } = unpack(bytes);
  const { gltf, shown, parents, mostTriangles } = parseDocument(parseJson(decodeText(json), 'its JSON', () => {}));
  const read = accessorReader(gltf, viewReader(gltf, binary, context.read));
  const place = placerOf(gltf, parents);
  const jointsOf = cached((skin) => jointMatrices(itemOf(gltf.skins, skin, 'skin'), place, read));

  const triangles = new Float32Array(9 * mostTriangles);
  const point = new Vector3();
  let end = 0;
  const add = (points: Float64Array, corners: ArrayLike<number>, matrix: Matrix4, mirrored: boolean): void => {
    // A mirrored part keeps its outside out.
    const order = mirrored ? [0, 1, -1] : [0, 0, 0];
    for (let k = 0; k < corners.length; k++, end += 3) {
      const vertex = corners[k + order[k % 3]];
      if (!(vertex >= 0 && 3 * vertex < points.length)) {
        throw new InputError(`a face names vertex ${vertex}, and there are ${points.length / 3}`);
      }
      point.fromArray(points, 3 * vertex).applyMatrix4(matrix);
      point.toArray(triangles, end);
    }
  };

  for (const index of shown) {
    const node = gltf.nodes[index];
    const mesh = itemOf(gltf.meshes, node.mesh, 'mesh');
    for (const primitive of mesh.primitives) {
      const corners = await cornersOf(gltf, primitive, read);
      if (corners.length === 0) continue;
      const points = await morphed(primitive, node.weights ?? mesh.weights ?? [], read);
      if (node.skin !== undefined) {
        // Only its joints place a skinned mesh. The specification has its own node's transform ignored.
        const joints = 'JOINTS_0' in primitive.attributes ? await jointsOf(node.skin) : [new Matrix4()];
        add(await skinned(points, primitive, joints, read), corners, new Matrix4(), joints.every(isMirror));
        continue;
      }
      for (const instance of await instancesOf(node, read)) {
        const matrix = instance.premultiply(place(index));
        add(points, corners, matrix, isMirror(matrix));
      }
    }
  }
  return triangles.subarray(0, end);
}

const isMirror = (matrix: Matrix4): boolean => matrix.determinant() < 0;

/** Three vertex numbers for each triangle. */
async function cornersOf(
  { accessors }: GltfDocument,
  { attributes, indices, mode }: Primitive,
  read: ReadAccessor,
): Promise<ArrayLike<number>> {
  const vertices = accessors[attributes.POSITION].count;
  const listed = indices === undefined ? new Float64Array(vertices).map((_, k) => k) : await read(indices, 'SCALAR');
  if (mode === TRIANGLES) return listed.subarray(0, listed.length - (listed.length % 3));

  // The specification forbids restarts, but they are written, and graphics APIs obey them.
  const restart = indices === undefined ? undefined : restartIndexOf(accessors[indices]);
  const corners: number[] = [];
  for (const run of runsOf(listed, (index) => index === restart && index >= vertices)) {
    for (const triangle of mode === STRIP ? stripTriangles(run) : fanTriangles(run)) corners.push(...triangle);
  }
  return corners;
}
