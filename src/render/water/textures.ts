export type Size = readonly [width: number, height: number];

/** Creates render targets that live and die together. */
export class Textures {
  private readonly owned: GPUTexture[] = [];

  constructor(private readonly device: GPUDevice) {}

  create(label: string, format: GPUTextureFormat, size: Size): GPUTexture {
    const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC } = GPUTextureUsage;
    const usage = RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC;
    const whole = size.map((length) => Math.max(1, Math.round(length)));
    const texture = this.device.createTexture({ label, format, size: whole, usage });
    this.owned.push(texture);
    return texture;
  }

  view(label: string, format: GPUTextureFormat, size: Size): GPUTextureView {
    return this.create(label, format, size).createView();
  }

  dispose(): void {
    for (const texture of this.owned.splice(0)) texture.destroy();
  }
}
