import { Buffers, readBuffer, WORD } from '../gpu/buffers';

/** A depth buffer on the CPU, row by row. */
export interface Depth {
  width: number;
  height: number;
  depth: Float32Array<ArrayBuffer>;
}

export const depthView = (texture: GPUTexture): GPUTextureView =>
  texture.createView({ aspect: texture.format.startsWith('depth') ? 'depth-only' : 'all' });

/** Rows of a texture are copied to multiples of this many words. */
const ROW_ALIGNMENT = 64;

/** The texture is `depth32float`, or one from `writeDepth`. */
export async function readDepth(device: GPUDevice, texture: GPUTexture): Promise<Depth> {
  const { width, height } = texture;
  const pitch = Math.ceil(width / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const buffers = new Buffers(device);
  const buffer = buffers.storage('depth', pitch * height * WORD);
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: pitch * WORD }, [width, height]);
  device.queue.submit([encoder.finish()]);
  const rows = new Float32Array(await readBuffer(device, buffer).finally(() => buffers.dispose()));
  return { width, height, depth: rows.filter((_, at) => at % pitch < width) };
}

/** A texture that DTVS reads as it would that depth buffer, which cannot itself be written to. */
export function writeDepth(device: GPUDevice, { width, height, depth }: Depth): GPUTexture {
  const { TEXTURE_BINDING, COPY_DST, COPY_SRC } = GPUTextureUsage;
  const size = [width, height];
  const texture = device.createTexture({ size, format: 'r32float', usage: TEXTURE_BINDING | COPY_DST | COPY_SRC });
  device.queue.writeTexture({ texture }, depth, { bytesPerRow: width * WORD }, size);
  return texture;
}
