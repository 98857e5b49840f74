import {
  DepthFormat,
  DepthStencilFormat,
  DepthTexture,
  FloatType,
  FramebufferTexture,
  LinearFilter,
  UnsignedInt248Type,
  UnsignedIntType,
  Vector2,
  type WebGPURenderer,
} from 'three/webgpu';

const canvasSize = new Vector2();

/** What copies of the current attachments have to match. The depth's defaults are three.js's own. */
function attachmentsOf(renderer: WebGPURenderer) {
  const target = renderer.getRenderTarget();
  const { width, height } = target ?? renderer.getDrawingBufferSize(canvasSize);
  const stencil = target?.stencilBuffer ?? renderer.stencil;
  const usualType = renderer.reversedDepthBuffer ? FloatType : stencil ? UnsignedInt248Type : UnsignedIntType;
  return {
    width,
    height,
    samples: target?.samples ?? renderer.samples,
    colour: target && {
      type: target.texture.type,
      format: target.texture.format,
      colorSpace: target.texture.colorSpace,
    },
    deep: target?.depthBuffer ?? renderer.depth,
    depth: {
      type: target?.depthTexture?.type ?? usualType,
      format: target?.depthTexture?.format ?? (stencil ? DepthStencilFormat : DepthFormat),
    },
  };
}

/**
 * Copies of the colour and depth that the renderer has drawn so far. three.js's viewport nodes would do, but they keep
 * a texture for every target and give no way to dispose of it.
 */
export class Backdrop {
  colour = new FramebufferTexture(1, 1);
  depth = new DepthTexture(1, 1);
  private matched = '';

  copy(renderer: WebGPURenderer): void {
    const attachments = attachmentsOf(renderer);
    const { width, height, colour, deep, depth } = attachments;
    const wanted = JSON.stringify(attachments);
    if (wanted !== this.matched) {
      this.dispose();
      const sampling = { minFilter: LinearFilter, magFilter: LinearFilter };
      this.colour = Object.assign(new FramebufferTexture(width, height), colour, sampling);
      this.depth = Object.assign(new DepthTexture(width, height), depth);
      this.matched = wanted;
    }
    renderer.copyFramebufferToTexture(this.colour);
    if (deep) renderer.copyFramebufferToTexture(this.depth as unknown as FramebufferTexture);
  }

  dispose(): void {
    this.colour.dispose();
    this.depth.dispose();
  }
}
