import {
  cameraFar,
  cameraNear,
  cameraProjectionMatrix,
  cameraProjectionMatrixInverse,
  Fn,
  logarithmicDepthToViewZ,
  vec4,
  viewZToLogarithmicDepth,
} from 'three/tsl';
import type { Node, NodeBuilder, PerspectiveCamera } from 'three/webgpu';

const isLogarithmic = ({ renderer, camera }: NodeBuilder): boolean =>
  renderer.logarithmicDepthBuffer && (camera as PerspectiveCamera).isPerspectiveCamera;

/** The renderer's depth for a point in view space. */
export const depthOf = (point: Node<'vec3'>) =>
  Fn((builder: NodeBuilder) => {
    const clip = cameraProjectionMatrix.mul(vec4(point, 1));
    return isLogarithmic(builder) ? viewZToLogarithmicDepth(point.z, cameraNear, cameraFar) : clip.z.div(clip.w);
  })() as Node<'float'>;

/** The z in view space of that depth, at a place in the picture from -1 to 1. */
export const zOf = (depth: Node<'float'>, place: Node<'vec2'>) =>
  Fn((builder: NodeBuilder) => {
    const point = cameraProjectionMatrixInverse.mul(vec4(place, depth, 1));
    return isLogarithmic(builder) ? logarithmicDepthToViewZ(depth, cameraNear, cameraFar) : point.z.div(point.w);
  })() as Node<'float'>;
