import source from '../../../shaders/obstacles/queries.wgsl?raw';
import { type BuilderName, buildBvh, bvhSources } from '../../bvh/bvh';
import { Buffers, readBuffer, type Uniform, WORD } from '../../gpu/buffers';
import { type BoundKernel, bindKernels } from '../../gpu/kernel';
import { structOf } from '../../gpu/shader';
import { submitPass } from '../../gpu/submit';
import { workDone } from '../../gpu/waiting';
import { BRICK, BRICK_SAMPLES, type Field } from './field';

/** The most rays that ask whether one region is inside the mesh. */
export const MOST_RAYS = 64;

/** For each question of each kernel in queries.wgsl. */
const KERNELS = {
  closest: { threads: 1, answers: 4 },
  brick: { threads: BRICK_SAMPLES, answers: BRICK_SAMPLES },
  winding: { threads: 1, answers: 1 },
} as const;
type KernelName = keyof typeof KERNELS;

/** A GPU that is busy with one dispatch for about two seconds is reset, so batches grow only while they are quick. */
const BATCH = { first: 2 ** 11, largest: 2 ** 17, ms: 100 };

export type Question = readonly [x: number, y: number, z: number, w: number];

export interface Watching {
  /** From 0 to 1. */
  onProgress?(fraction: number): void;
  signal?: AbortSignal;
}

/** The part of some work that lies between two fractions of it. */
export function between({ onProgress, signal }: Watching, from: number, to: number): Watching {
  return { signal, onProgress: (fraction) => onProgress?.(from + (to - from) * fraction) };
}

interface Parts {
  kernels: Record<KernelName, BoundKernel>;
  batch: Uniform<Pick<Field, 'origin' | 'cell' | 'reach'> & { threads: number }>;
  questions: GPUBuffer;
  answers: GPUBuffer;
}

/** Asks about a mesh on the GPU. Its tree is built for the first question. */
export class Queries {
  private readonly buffers: Buffers;
  private parts?: Promise<Parts>;

  constructor(
    device: GPUDevice,
    private readonly triangles: Float32Array<ArrayBuffer>,
    private readonly builder?: BuilderName,
  ) {
    this.buffers = new Buffers(device);
  }

  async ask(
    kernel: KernelName,
    count: number,
    questionOf: (index: number) => Question,
    { onProgress, signal }: Watching = {},
    field?: Field,
  ): Promise<Float32Array> {
    const each = KERNELS[kernel];
    const all = new Float32Array(count * each.answers);
    if (count === 0) return all;
    const { device } = this.buffers;
    this.parts ??= this.prepare();
    const { kernels, batch, questions, answers } = await this.parts;
    if (field) batch.write({ origin: field.origin, cell: field.cell, reach: field.reach });

    for (let first = 0, threads = BATCH.first; first < count; ) {
      signal?.throwIfAborted();
      const size = Math.min(threads / each.threads, count - first);
      const asked = new Float32Array(4 * size);
      for (let k = 0; k < size; k++) asked.set(questionOf(first + k), 4 * k);
      device.queue.writeBuffer(questions, 0, asked);
      batch.write({ threads: size * each.threads });

      // Frames may be drawn meanwhile. They must not count against the batch, and it may take as long as they do.
      const asking = performance.now();
      const before = workDone(device.queue);
      submitPass(device, [], (pass) => kernels[kernel].run(pass, size * each.threads));
      const [started, answered] = await Promise.all([before, readBuffer(device, answers, size * each.answers * WORD)]);
      all.set(new Float32Array(answered), first * each.answers);
      const quick = performance.now() - started < Math.max(BATCH.ms, started - asking);
      threads = quick ? Math.min(2 * threads, BATCH.largest) : Math.max(threads / 2, BATCH.first);
      first += size;
      onProgress?.(first / count);
    }
    return all;
  }

  dispose(): void {
    this.buffers.dispose();
  }

  private async prepare(): Promise<Parts> {
    const { buffers } = this;
    const bvh = await buildBvh(buffers, this.triangles, this.builder);
    const own = {
      batch: buffers.uniform('batch', structOf(source, 'Batch')),
      questions: buffers.storage('questions', BATCH.largest * 4 * WORD),
      answers: buffers.storage('answers', BATCH.largest * KERNELS.closest.answers * WORD),
    };
    const shader = { label: 'queries', sources: [...bvhSources, source], constants: { BRICK, MOST_RAYS } };
    const names = Object.keys(KERNELS) as KernelName[];
    return { ...own, kernels: await bindKernels(buffers.device, shader, names, { ...bvh.resources, ...own }) };
  }
}
