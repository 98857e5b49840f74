import { type BufferGeometry, Mesh, type Object3D, type WebGPURenderer } from 'three/webgpu';
import { InputError } from '../scene/errors';
import { trianglesUnder } from './object-triangles';
import type { TriangleMesh } from './types';

export async function deviceOf(renderer: WebGPURenderer): Promise<GPUDevice> {
  if (!renderer?.isWebGPURenderer) {
    throw new InputError('renderer: must be a WebGPURenderer from "three/webgpu"; WebGL has no compute shaders');
  }
  // A renderer that is told to use WebGL is refused before it starts; one that falls back to it, after.
  const backend = () => renderer.backend as { isWebGPUBackend?: boolean; device?: GPUDevice };
  if (backend().isWebGPUBackend) await renderer.init();
  const { device } = backend();
  if (device) return device;
  throw new Error(
    'Spillway needs WebGPU, and this renderer runs on WebGL 2. Leave out forceWebGL, and open the page over https or at localhost in a browser that has WebGPU.',
  );
}

/** An object's triangles are in its parent's coordinates. */
export function trianglesOf(source: BufferGeometry | Object3D): TriangleMesh {
  const object = (source as BufferGeometry)?.isBufferGeometry
    ? new Mesh(source as BufferGeometry)
    : (source as Object3D);
  if (!object?.isObject3D) throw new InputError('must be a BufferGeometry, or an Object3D with meshes in it');
  const positions = trianglesUnder(object);
  if (positions.length === 0) throw new InputError('has no triangles; points and lines make no surface');
  return { positions };
}
