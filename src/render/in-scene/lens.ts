import { Camera, Matrix3, Matrix4, type Object3D, Vector3 } from 'three/webgpu';
import type { Vector } from '../../scene/schema';

const [right, up, back, eye, middle] = Array.from({ length: 5 }, () => new Vector3());
const inverse = new Matrix4();
const normalMatrix = new Matrix3();

const rowOf = ({ elements }: Matrix4, row: number, target: Vector3): Vector3 =>
  target.set(elements[row], elements[row + 4], elements[row + 8]);

/**
 * A camera that stands in the tank's own coordinates and takes the picture that another takes of the placed tank. The
 * passes measure in metres, so its view is rigid: whatever stretches or mirrors the tank goes into its projection.
 */
export class Lens extends Camera {
  /** From the tank to the other camera's view space, for points and for normals. */
  readonly toCamera = new Matrix4();
  readonly normalToCamera = new Matrix4();

  follow(camera: Camera & { near?: number }, tank: Object3D, size: Vector): void {
    const { toCamera, matrixWorld, projectionMatrix } = this;
    toCamera.multiplyMatrices(camera.matrixWorldInverse, tank.matrixWorld);
    this.normalToCamera.setFromMatrix3(normalMatrix.getNormalMatrix(toCamera));
    inverse.copy(toCamera).invert();
    const diagonal = Math.hypot(...size);
    middle.set(...size).multiplyScalar(0.5);

    const parallel = camera.projectionMatrix.elements[15] === 1;
    const stretch = parallel ? 1 : rowOf(toCamera, 2, back).length();
    if (parallel) back.setFromMatrixColumn(inverse, 2);
    back.normalize();
    rowOf(toCamera, 1, up).projectOnPlane(back).normalize();
    right.crossVectors(up, back);
    // An orthographic camera may stand anywhere along its axis, and depths have to be positive.
    if (parallel) eye.copy(middle).addScaledVector(back, diagonal);
    else eye.setFromMatrixPosition(inverse);
    matrixWorld.makeBasis(right, up, back).setPosition(eye);
    this.matrixWorldInverse.copy(matrixWorld).invert();

    projectionMatrix.multiplyMatrices(camera.projectionMatrix, toCamera).multiply(matrixWorld);
    projectionMatrix.multiplyScalar(1 / stretch);
    const near = parallel ? 0 : Math.max((camera.near ?? 0) / stretch, 1e-4 * diagonal);
    this.spanDepth(parallel, near, near + eye.distanceTo(middle) + diagonal);
    this.projectionMatrixInverse.copy(projectionMatrix).invert();
  }

  /** Depth runs from 0 to 1 whatever the other camera's does, which may be reversed or without end. */
  private spanDepth(parallel: boolean, near: number, far: number): void {
    const slope = (parallel ? 1 : far) / (near - far);
    const { elements } = this.projectionMatrix;
    for (const [column, z] of [0, 0, slope, slope * near].entries()) elements[4 * column + 2] = z;
  }
}
