import { Euler, MathUtils, Matrix4, type Object3D, Quaternion, Vector3 } from 'three/webgpu';
import { isMesh } from '../scene/mesh';
import type { MeshObstacle } from '../scene/schema';
import type { Simulation } from '../simulation/simulation';

const ONE = new Vector3(1, 1, 1);

/** From the coordinates in which a mesh was given to the tank's, where the scene has it. */
function placementOf({ position, rotation, scale }: MeshObstacle): Matrix4 {
  const turn = new Quaternion().setFromEuler(new Euler(...rotation.map(MathUtils.degToRad)));
  const factors = typeof scale === 'number' ? ONE.clone().multiplyScalar(scale) : new Vector3(...scale);
  return new Matrix4().compose(new Vector3(...position), turn, factors);
}

/**
 * Notes how the objects among `meshes` lie now, which is how the fluid took them. What it gives puts each where the first
 * obstacle that names it is in `tank`, whatever the object's parent.
 */
export function followersOf(
  meshes: Readonly<Record<string, object>>,
): (simulation: Simulation, tank: Object3D) => void {
  const followers = Object.entries(meshes).flatMap(([file, given]) => {
    const object = given as Object3D;
    return object.isObject3D ? { file, object, asGiven: object.matrix.clone() } : [];
  });
  const [matrix, toParent, shift, turn] = [new Matrix4(), new Matrix4(), new Vector3(), new Quaternion()];

  return ({ scene, solids }, tank) => {
    tank.updateWorldMatrix(true, false);
    for (const { file, object, asGiven } of followers) {
      const index = scene.obstacles.findIndex((obstacle) => isMesh(obstacle) && obstacle.file === file);
      if (index < 0) continue;
      const { translation, rotation } = solids.transforms[index];
      matrix.compose(shift.fromArray(translation), turn.fromArray(rotation), ONE);
      matrix.multiply(placementOf(scene.obstacles[index] as MeshObstacle)).multiply(asGiven);
      if (object.parent !== tank) {
        object.parent?.updateWorldMatrix(true, false);
        matrix.premultiply(tank.matrixWorld);
        if (object.parent) matrix.premultiply(toParent.copy(object.parent.matrixWorld).invert());
      }
      object.matrix.copy(matrix).decompose(object.position, object.quaternion, object.scale);
      object.matrixWorldNeedsUpdate = true;
    }
  };
}
