import {
  DepthStencilFormat,
  DepthTexture,
  FramebufferTexture,
  LinearFilter,
  REVISION,
  Vector2,
  type WebGPURenderer,
} from 'three/webgpu';
import { currentDepthOf, isOnlyCompiling } from '../three-internals';

const canvasSize = new Vector2();

/** Earlier releases of three.js cannot bind the depth of a texture that has a stencil too. */
const READS_PAST_STENCIL = Number.parseInt(REVISION, 10) >= 187;

/** What copies of the current attachments have to match. */
function attachmentsOf(renderer: WebGPURenderer) {
  const target = renderer.getRenderTarget();
  const { width, height } = target ?? renderer.getDrawingBufferSize(canvasSize);
  const colour = target?.texture;
  const buffer = currentDepthOf(renderer);
  const depth = READS_PAST_STENCIL || buffer?.format !== DepthStencilFormat ? buffer : undefined;
  return {
    width,
    height,
    samples: (target ?? renderer).samples,
    colour: colour && { type: colour.type, format: colour.format, colorSpace: colour.colorSpace },
    depth: depth && { type: depth.type, format: depth.format },
  };
}

/**
 * Copies of the colour and depth that the renderer has drawn so far. three.js's viewport nodes would do, but they keep
 * a texture for every target and give no way to dispose of it.
 */
export class Backdrop {
  colour = new FramebufferTexture(1, 1);
  depth = new DepthTexture(1, 1);
  /** Whether `depth` holds anything. */
  deep = false;
  private matched = '';

  copy(renderer: WebGPURenderer): void {
    const attachments = attachmentsOf(renderer);
    const { width, height, colour, depth } = attachments;
    // A texture that is first bound while compiling takes its type from whatever target is set by then.
    const compiling = isOnlyCompiling(renderer);
    const wanted = JSON.stringify([attachments, compiling]);
    if (wanted !== this.matched) {
      this.dispose();
      const sampling = { minFilter: LinearFilter, magFilter: LinearFilter };
      this.colour = Object.assign(new FramebufferTexture(width, height), colour, sampling);
      this.depth = Object.assign(new DepthTexture(width, height), depth);
      this.matched = wanted;
    }
    this.deep = depth !== undefined;
    if (compiling) return;
    renderer.copyFramebufferToTexture(this.colour);
    if (depth) renderer.copyFramebufferToTexture(this.depth as unknown as FramebufferTexture);
  }

  dispose(): void {
    this.colour.dispose();
    this.depth.dispose();
  }
}
