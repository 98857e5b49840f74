import { WORD } from '../../gpu/buffers';
import type { Field } from './field';

/** WebGPU's default limit on a texture's width and height. */
export const FIELD_WIDTH = 8192;
export const MOST_FIELD_WORDS = FIELD_WIDTH ** 2;

export const wordsIn = ({ table, samples }: Field): number => table.length + samples.length;

/** The fields' tables and samples, one after another. It is a texture because the passes have no storage binding left. */
export class FieldTexture {
  readonly texture: GPUTexture;
  bytes: number;
  /** For each field, the words at which its parts begin. */
  readonly starts: { table: number; samples: number }[] = [];

  constructor(device: GPUDevice, fields: readonly Field[]) {
    const count = fields.reduce((sum, field) => sum + wordsIn(field), 0);
    const size = count > 0 ? [FIELD_WIDTH, Math.ceil(count / FIELD_WIDTH)] : [1, 1];
    const words = new Float32Array(size[0] * size[1]);
    let next = 0;
    for (const field of fields) {
      const starts = { table: next, samples: next + field.table.length };
      words.set(field.table, starts.table);
      words.set(field.samples, starts.samples);
      this.starts.push(starts);
      next += wordsIn(field);
    }
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    this.texture = device.createTexture({ label: 'distance fields', size, format: 'r32float', usage });
    this.bytes = words.byteLength;
    device.queue.writeTexture({ texture: this.texture }, words, { bytesPerRow: size[0] * WORD }, size);
  }

  dispose(): void {
    this.texture.destroy();
    this.bytes = 0;
  }
}
