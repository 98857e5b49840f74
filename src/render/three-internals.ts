// Everything that reaches past three.js's public API, as of r187. The library runs on its user's release, and uses only
// `isOnlyCompiling` and `currentDepthOf`.

import type { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import {
  Object3D,
  type Quaternion,
  StorageBufferAttribute,
  type Texture,
  type Vector3,
  WebGPURenderer,
} from 'three/webgpu';

interface Internals {
  backend: {
    get(resource: object): { buffer?: Pick<GPUBuffer, 'destroy'>; texture?: GPUTexture };
    initTimestampQuery(type: string, id: string, descriptor: GPURenderPassDescriptor): void;
    nextTimestampWrites?: GPURenderPassTimestampWrites;
    compatibilityMode: boolean;
    device: GPUDevice;
  };
  _animation: { setContext(context: object): void };
  _compilationPromises: unknown[] | null;
  _currentRenderContext: { depth: boolean; depthTexture: Texture | null };
  _nodes: { nodeFrame: { update(): void } };
}

const internalsOf = (renderer: WebGPURenderer): Internals => renderer as unknown as Internals;

const NO_CANVAS = { width: 1, height: 1, style: {} } as HTMLCanvasElement;
const NO_LOOP = { requestAnimationFrame: () => 0, cancelAnimationFrame() {} };

/** A renderer on our device, with no loop of its own: call `beginFrame`. Without a canvas it draws only to targets. */
export async function createRenderer(
  device: GPUDevice,
  canvas = NO_CANVAS,
  options: { alpha?: boolean; antialias?: boolean } = {},
): Promise<WebGPURenderer> {
  const { onuncapturederror } = device;
  const renderer = await new WebGPURenderer({ device, canvas, alpha: false, depth: false, ...options }).init();
  // The device's errors and its loss are for its owner to report.
  device.onuncapturederror = onuncapturederror ?? null;
  renderer.onDeviceLost = () => {};
  // Geometries and textures that outlive the device, such as three.js's own quad, would hold on to the renderer.
  if (canvas !== NO_CANVAS) void device.lost.then(() => renderer.dispose());
  internalsOf(renderer)._animation.setContext(NO_LOOP);
  const { backend } = internalsOf(renderer);
  // Our devices are never of that mode, but three.js assumes it where `core-features-and-limits` is unknown, as in
  // wgpu, and then declares depth textures with another type than our WGSL takes.
  backend.compatibilityMode = false;
  backend.initTimestampQuery = (_type, _id, descriptor) => {
    descriptor.timestampWrites = backend.nextTimestampWrites;
    backend.nextTimestampWrites = undefined;
  };
  return renderer;
}

export const gpuDeviceOf = (renderer: WebGPURenderer): GPUDevice => internalsOf(renderer).backend.device;

/** Has the renderer's next pass write these timestamps. */
export function timeNextPass(renderer: WebGPURenderer, writes: GPURenderPassTimestampWrites | undefined): void {
  internalsOf(renderer).backend.nextTimestampWrites = writes;
}

/** Does what three.js's own loop would do before each frame. */
export function beginFrame(renderer: WebGPURenderer): void {
  renderer.info.reset();
  internalsOf(renderer)._nodes.nodeFrame.update();
}

/** `compileAsync` calls `onBeforeRender` as a frame does, though nothing has been drawn. */
export const isOnlyCompiling = (renderer: WebGPURenderer): boolean =>
  Boolean(internalsOf(renderer)._compilationPromises);

/** The depth buffer of the pass that is being recorded, if it has one. A target names only one that it was given. */
export function currentDepthOf(renderer: WebGPURenderer): Texture | undefined {
  const { depth, depthTexture } = internalsOf(renderer)._currentRenderContext;
  return depth ? (depthTexture ?? renderer.getCanvasTarget().depthTexture) : undefined;
}

interface LentBuffer {
  attribute: StorageBufferAttribute;
  /** Call it before disposing of the renderer, which would destroy the buffer. */
  takeBack(): void;
}

/** Lets materials read a storage buffer of ours, with no copy. */
export function lendBuffer(renderer: WebGPURenderer, buffer: GPUBuffer): LentBuffer {
  const attribute = new StorageBufferAttribute(1, 1);
  const slot = internalsOf(renderer).backend.get(attribute);
  slot.buffer = buffer;
  return {
    attribute,
    takeBack() {
      slot.buffer = { destroy: () => undefined };
      attribute.dispose();
    },
  };
}

/** The texture behind a render target's attachment. It exists once drawn to, and is replaced after a resize. */
export function gpuTextureOf(renderer: WebGPURenderer, texture: Texture): GPUTexture | undefined {
  return internalsOf(renderer).backend.get(texture).texture;
}

/** The controls read their camera's `up` only when they are made. */
export function setOrbitAxis(controls: OrbitControls, up: Vector3): void {
  const { _quat, _quatInverse } = controls as unknown as Record<string, Quaternion>;
  _quatInverse.copy(_quat.setFromUnitVectors(up, Object3D.DEFAULT_UP)).invert();
}
