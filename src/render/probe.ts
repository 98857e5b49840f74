import { Matrix4, Vector3 } from 'three/webgpu';
import source from '../../shaders/render/probe.wgsl?raw';
import type { View } from '../adapt/view';
import { Buffers, WORD } from '../gpu/buffers';
import { type BoundKernel, compile, type Kernel } from '../gpu/kernel';
import { Readback } from '../gpu/readback';

/** Finds the point of the tank that a place in the picture shows. */
export class Probe {
  /** How many points are on their way. */
  waiting = 0;
  private readonly spot: GPUBuffer;
  private readonly readback: Readback;
  private depth?: GPUTexture;
  private bound?: BoundKernel;

  static async create(device: GPUDevice): Promise<Probe> {
    return new Probe(device, await compile(device, { label: 'probe', sources: [source], workgroupSize: 1 }, 'probe'));
  }

  private constructor(
    private readonly device: GPUDevice,
    private readonly kernel: Kernel,
  ) {
    const buffers = new Buffers(device);
    this.spot = buffers.storage('probed spot', 3 * WORD);
    this.readback = new Readback(buffers, this.spot, 3 * WORD, 4);
  }

  /** Call it after each draw, so that `pointAt` creates nothing. */
  watch({ depth }: View): void {
    if (depth === this.depth) return;
    this.depth = depth;
    this.bound = depth && this.kernel.bind({ splatDepth: depth.createView(), spot: this.spot });
  }

  /** `x` and `y` are normalised device coordinates. It is undefined where nothing was drawn, or if too many wait. */
  async pointAt(view: View, x: number, y: number): Promise<Vector3 | undefined> {
    const { device, readback } = this;
    this.watch(view);
    if (!this.bound || !readback.available) return undefined;
    const toTank = new Matrix4().fromArray(view.viewMatrix).invert();
    toTank.multiply(new Matrix4().fromArray(view.inverseProjection));

    device.queue.writeBuffer(this.spot, 0, Float32Array.of(x, y));
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    this.bound.run(pass, 1);
    pass.end();
    this.waiting++;
    const seen = await readback.submit(device, encoder, (bytes) => new Vector3().fromArray(new Float32Array(bytes)));
    this.waiting--;
    return seen && seen.z < 1 ? seen.applyMatrix4(toTank) : undefined;
  }
}
