import { makeStructuredView, type StructDefinition, type StructuredView, setStructuredView } from 'webgpu-utils';
import { promptly } from './waiting';

/** Bytes in a `u32`, `i32` or `f32`. */
export const WORD = 4;

/** Keeps a binding valid when there are no elements: larger than any one element of ours. */
const SMALLEST_BUFFER = 256;

const destroyed = new WeakSet<object>();

/** Whether this is a buffer whose `Buffers` have been disposed of. */
export const isDestroyed = (resource: object): boolean => destroyed.has(resource);

/** Creates buffers that live and die together. */
export class Buffers {
  private readonly owned: GPUBuffer[] = [];

  constructor(readonly device: GPUDevice) {}

  get bytes(): number {
    return this.owned.reduce((sum, buffer) => sum + buffer.size, 0);
  }

  create(label: string, bytes: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const size = Math.max(SMALLEST_BUFFER, Math.ceil(bytes / 16) * 16);
    const buffer = this.device.createBuffer({ label, size, usage });
    this.owned.push(buffer);
    return buffer;
  }

  storage(label: string, bytes: number, moreUsage: GPUBufferUsageFlags = 0): GPUBuffer {
    const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
    return this.create(label, bytes, STORAGE | COPY_SRC | COPY_DST | moreUsage);
  }

  uniform<Values extends object>(
    label: string,
    struct: StructDefinition,
    values?: Values,
    moreUsage: GPUBufferUsageFlags = 0,
  ): Uniform<Values> {
    // Also storage, so that a kernel can change it between the steps of one submission.
    const buffer = this.storage(label, struct.size, GPUBufferUsage.UNIFORM | moreUsage);
    const uniform = new Uniform<Values>(this.device, buffer, makeStructuredView(struct));
    if (values) uniform.write(values);
    return uniform;
  }

  dispose(): void {
    for (const buffer of this.owned.splice(0)) {
      buffer.destroy();
      destroyed.add(buffer);
    }
  }
}

/** A WGSL struct in a uniform buffer, written by field name. It is its own `GPUBufferBinding`. */
export class Uniform<Values extends object> {
  constructor(
    private readonly device: GPUDevice,
    readonly buffer: GPUBuffer,
    private readonly view: StructuredView,
  ) {}

  /** Fields that are left out keep their values. It is sent as `upload` sends it. */
  write(values: Partial<Values>, encoder?: GPUCommandEncoder): void {
    // Field by field, since setting the whole allocates and frames write uniforms.
    for (const name in values) setStructuredView(values[name], this.view.views[name]);
    upload(this.device, this.buffer, this.view.arrayBuffer, encoder);
  }
}

/** Writes the start of a buffer for everything submitted from now on or, given an encoder, recorded in it from now on. */
export function upload(device: GPUDevice, target: GPUBuffer, bytes: ArrayBuffer, encoder?: GPUCommandEncoder): void {
  if (!encoder) {
    device.queue.writeBuffer(target, 0, bytes);
    return;
  }
  // Only the encoder's owner knows when it is done with, so it is left to the garbage collector.
  const staging = device.createBuffer({
    size: bytes.byteLength,
    usage: GPUBufferUsage.COPY_SRC,
    mappedAtCreation: true,
  });
  new Uint8Array(staging.getMappedRange()).set(new Uint8Array(bytes));
  staging.unmap();
  encoder.copyBufferToBuffer(staging, 0, target, 0, bytes.byteLength);
}

/** Copies the start of a buffer to the CPU. It allocates, so it is for files and tests, not for frames. */
export async function readBuffer(device: GPUDevice, source: GPUBuffer, bytes = source.size): Promise<ArrayBuffer> {
  if (bytes === 0) return new ArrayBuffer(0);
  const staging = device.createBuffer({ size: bytes, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  try {
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(source, 0, staging, 0, bytes);
    device.queue.submit([encoder.finish()]);
    await promptly(device.queue, staging.mapAsync(GPUMapMode.READ));
    return staging.getMappedRange().slice(0);
  } finally {
    staging.destroy();
  }
}
