import particle from '../../../shaders/gpu/particle.wgsl?raw';
import source from '../../../shaders/render/fluids/shares.wgsl?raw';
import frame from '../../../shaders/render/water/frame.wgsl?raw';
import { Buffers, WORD } from '../../gpu/buffers';
import { compile, inOrder, type Kernel, type Runnable } from '../../gpu/kernel';
import type { Simulation } from '../../simulation/simulation';
import type { DrawTimer } from '../draw-timer';
import type { FrameUniforms } from '../water/frame';

/** In spacings. Wider cells make smoother interfaces, and lose larger drops. */
const CELL = 1.15;
/** 48 MB. A larger tank gets wider cells. */
const MOST_CELLS = 2 ** 21;

function cellsOf({ scene, scales, device }: Simulation): number[] {
  const most = device.limits.maxTextureDimension3D;
  for (let cell = CELL * scales.spacing; ; cell *= 1.05) {
    const cells = scene.tank.size.map((side) => Math.max(Math.round(side / cell), 1));
    if (cells[0] * cells[1] * cells[2] <= MOST_CELLS && Math.max(...cells) <= most) return cells;
  }
}

/** The share of each cell of the tank that each fluid fills, as a texture for rays to walk through. */
export class Shares {
  readonly bindings: { shares: GPUTextureView };
  private readonly buffers: Buffers;
  private readonly texture: GPUTexture;
  private readonly update: Runnable;

  constructor([spread, publish]: Kernel[], simulation: Simulation, { bindings: { frame } }: FrameUniforms) {
    const { device, particles, capacity } = simulation;
    const size = cellsOf(simulation);
    const count = size[0] * size[1] * size[2];
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING;
    this.texture = device.createTexture({ label: 'shares', size, dimension: '3d', format: 'rgba16float', usage });
    this.bindings = { shares: this.texture.createView() };
    this.buffers = new Buffers(device);
    const sums = this.buffers.storage('sums of shares', 4 * count * WORD);
    const resources = { frame, particles, sums, published: this.bindings.shares };
    this.update = inOrder(spread.bind(resources).over(capacity), publish.bind(resources).over(count));
  }

  record(encoder: GPUCommandEncoder, timer?: DrawTimer): void {
    const pass = encoder.beginComputePass({ label: 'shares', timestampWrites: timer?.timestampWrites('thickness') });
    this.update.run(pass);
    pass.end();
  }

  dispose(): void {
    this.buffers.dispose();
    this.texture.destroy();
  }
}

export async function compileShares(device: GPUDevice) {
  const shader = { label: 'shares', sources: [frame, particle, source] };
  const kernels = await Promise.all(['spread', 'publish'].map((name) => compile(device, shader, name)));
  return (simulation: Simulation, uniforms: FrameUniforms): Shares => new Shares(kernels, simulation, uniforms);
}
