import {
  DepthTexture,
  FloatType,
  type PerspectiveCamera,
  RenderTarget,
  type RenderTargetOptions,
  Scene,
  type WebGPURenderer,
} from 'three/webgpu';
import type { View } from '../adapt/view';
import { viewOf } from './camera';
import { gpuTextureOf } from './three-internals';

/** Draws a scene into a target whose depth DTVS can read. */
export class DepthPass {
  readonly depth = new DepthTexture(1, 1, FloatType);
  readonly target: RenderTarget;
  private readonly view: View;

  constructor(
    private readonly renderer: WebGPURenderer,
    private readonly camera: PerspectiveCamera,
    colour: RenderTargetOptions,
    readonly scene = new Scene(),
  ) {
    this.target = new RenderTarget(1, 1, { ...colour, depthTexture: this.depth });
    this.view = viewOf(camera);
  }

  /** Gives what the camera saw, for `Simulation.observe`. It is the same object every time. */
  draw(): View {
    const { renderer, view } = this;
    renderer.setRenderTarget(this.target);
    renderer.render(this.scene, this.camera);
    renderer.setRenderTarget(null);
    view.depth = gpuTextureOf(renderer, this.depth);
    return view;
  }
}
