import { type Buffers, isDestroyed } from './buffers';
import { promptly } from './waiting';

/** Brings a small buffer to the CPU again and again, through staging buffers that are made once. */
export class Readback {
  private readonly idle: GPUBuffer[];

  constructor(
    private readonly buffers: Buffers,
    private readonly source: GPUBuffer,
    private readonly bytes: number,
    inFlight = 2,
  ) {
    this.idle = Array.from({ length: inFlight }, () => this.createStaging());
  }

  /** False while every staging buffer is on its way. A frame then goes without; any other caller gets a new one. */
  get available(): boolean {
    return this.idle.length > 0;
  }

  /**
   * Adds the copy to `encoder` and submits it. `decode` must not keep the bytes. The result is undefined if the buffers
   * were disposed or the device was lost meanwhile.
   */
  async submit<Value>(
    device: GPUDevice,
    encoder: GPUCommandEncoder,
    decode: (bytes: ArrayBuffer) => Value,
    bytes = this.bytes,
  ): Promise<Value | undefined> {
    const staging = this.idle.pop() ?? this.createStaging();
    encoder.copyBufferToBuffer(this.source, 0, staging, 0, bytes);
    device.queue.submit([encoder.finish()]);
    const mapped = await promptly(device.queue, staging.mapAsync(GPUMapMode.READ)).then(
      // Deno still calls a buffer mapped after it has been destroyed.
      () => staging.mapState === 'mapped' && !isDestroyed(staging),
      () => false,
    );
    if (!mapped) return undefined;
    const value = decode(staging.getMappedRange(0, bytes));
    staging.unmap();
    this.idle.push(staging);
    return value;
  }

  private createStaging(): GPUBuffer {
    const { MAP_READ, COPY_DST } = GPUBufferUsage;
    return this.buffers.create(`${this.source.label} readback`, this.bytes, MAP_READ | COPY_DST);
  }
}
