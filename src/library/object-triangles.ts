import type { BatchedMesh, InstancedMesh, Matrix4, Mesh, Object3D, SkinnedMesh } from 'three';
import { InputError } from '../scene/errors';
import { checkTriangleCount } from '../scene/limits';

/** The triangles of an object and its children, nine numbers each, in its parent's coordinates. */
export function trianglesUnder(root: Object3D): Float32Array {
  const placed: { mesh: Mesh; matrix: Matrix4; corners: number }[] = [];
  const toParent = new Map<Object3D | null, Matrix4>([[root.parent, root.matrix.clone().identity()]]);
  root.traverse((object) => {
    if (object.matrixAutoUpdate) object.updateMatrix();
    const own = object.matrix.clone().premultiply(toParent.get(object.parent) as Matrix4);
    toParent.set(object, own);
    if ((object as BatchedMesh).isBatchedMesh) throw new InputError('has a BatchedMesh; give its parts as meshes');
    const mesh = object as InstancedMesh;
    if (!mesh.isMesh || !mesh.geometry.hasAttribute('position')) return;
    const { count } = mesh.geometry.index ?? mesh.geometry.getAttribute('position');
    for (let copy = 0; copy < mesh.count; copy++) {
      const matrix = own.clone();
      if (mesh.isInstancedMesh) matrix.fromArray(mesh.instanceMatrix.array, 16 * copy).premultiply(own);
      placed.push({ mesh, matrix, corners: count - (count % 3) });
    }
  });

  const total = placed.reduce((sum, { corners }) => sum + corners, 0);
  checkTriangleCount(total / 3);
  const triangles = new Float32Array(3 * total);
  const point = root.position.clone();
  let at = 0;
  for (const { mesh, matrix, corners } of placed) {
    const { index, attributes } = mesh.geometry;
    const skinned = (mesh as SkinnedMesh).isSkinnedMesh ? (mesh as SkinnedMesh) : undefined;
    if (skinned) root.updateMatrixWorld(true);
    // A mirrored part keeps its outside out.
    const order = matrix.determinant() < 0 ? [0, 1, -1] : [0, 0, 0];
    for (let k = 0; k < corners; k++, at += 3) {
      const corner = k + order[k % 3];
      const vertex = index ? index.getX(corner) : corner;
      if (!(vertex < attributes.position.count)) {
        throw new InputError(`a face names vertex ${vertex}, and there are ${attributes.position.count}`);
      }
      point.fromBufferAttribute(attributes.position, vertex);
      // Its bones place it, and this undoes the mesh's own transform, as glTF asks.
      skinned?.applyBoneTransform(vertex, point);
      point.applyMatrix4(matrix).toArray(triangles, at);
    }
  }
  return triangles;
}
