import { type Camera, MathUtils, PerspectiveCamera, Vector3, WebGPUCoordinateSystem } from 'three/webgpu';
import type { View } from '../adapt/view';
import { viewpointOf } from '../scene/camera';
import type { Scene } from '../scene/schema';

/** Degrees, from top to bottom of a wide picture. */
const FIELD_OF_VIEW = 40;

/** A narrower picture than this opens its field of view, and so keeps the whole tank in it. */
const NARROWEST_ASPECT = 1.3;

/** In diagonals of the tank. */
const NEAR = 0.01;
const FAR = 40;

export function createCamera(aspect: number): PerspectiveCamera {
  const camera = new PerspectiveCamera();
  camera.coordinateSystem = WebGPUCoordinateSystem;
  setAspect(camera, aspect);
  return camera;
}

/** The camera's own matrices, which go on following it. */
export function viewOf(camera: Camera): View {
  return {
    viewMatrix: camera.matrixWorldInverse.elements,
    projection: camera.projectionMatrix.elements,
    inverseProjection: camera.projectionMatrixInverse.elements,
  };
}

/** Puts the camera at the scene's viewpoint, with near and far planes that suit its tank. */
export function aimCamera(camera: PerspectiveCamera, scene: Scene): void {
  const { position, target } = viewpointOf(scene);
  const diagonal = Math.hypot(...scene.tank.size);
  camera.position.set(...position);
  camera.lookAt(new Vector3(...target));
  camera.near = NEAR * diagonal;
  camera.far = FAR * diagonal + camera.position.length();
  camera.updateProjectionMatrix();
}

export function setAspect(camera: PerspectiveCamera, aspect: number): void {
  const halfHeight = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2)) * Math.max(1, NARROWEST_ASPECT / aspect);
  camera.aspect = aspect;
  camera.fov = 2 * MathUtils.radToDeg(Math.atan(halfHeight));
  camera.updateProjectionMatrix();
}

/** Shifts the lens, so that what the camera looks at is drawn at these normalised device coordinates. */
export function centrePicture(camera: PerspectiveCamera, x: number, y: number): void {
  const { aspect } = camera;
  camera.setViewOffset(aspect, 1, (-x * aspect) / 2, y / 2, aspect, 1);
}
