import { Buffers } from './buffers';
import { Readback } from './readback';
import { onePass, type Stages } from './stages';
import { closeGaps, tallyStamps } from './timer-stamps';
import { workDone } from './waiting';

/** WebGPU's limit for a query set. A pass takes two. */
const MOST_STAMPS = 4096;
const STAMP_BYTES = BigUint64Array.BYTES_PER_ELEMENT;

/** GPU time cannot exceed wall time by more than the two clocks' coarseness, ms. Beyond that the stamps are wrong. */
const CLOCK_SLACK = 2;

export interface Timing {
  /** From the start of the work, or the end of the work before it, until the GPU had finished. */
  wallMs: number;
  /** GPU milliseconds by stage, where there were usable timestamps. */
  stages?: Record<string, number>;
}

export const gpuMsOf = ({ stages = {} }: Timing): number => Object.values(stages).reduce((sum, ms) => sum + ms, 0);

/** Times work on a device by stage, with timestamp queries where it has them. */
export class Timer {
  private readonly buffers: Buffers;
  private readonly queries?: { set: GPUQuerySet; resolved: GPUBuffer; readback: Readback };
  private names: string[] = [];
  /** The passes that follow the one before them with nothing in between. */
  private joined: number[] = [];
  private lastStamp = 0n;
  private lastDone = 0;

  constructor(private readonly device: GPUDevice) {
    this.buffers = new Buffers(device);
    if (!device.features.has('timestamp-query')) return;
    const { QUERY_RESOLVE, COPY_SRC } = GPUBufferUsage;
    const resolved = this.buffers.create('timestamps', MOST_STAMPS * STAMP_BYTES, QUERY_RESOLVE | COPY_SRC);
    const set = device.createQuerySet({ type: 'timestamp', count: MOST_STAMPS });
    this.queries = { set, resolved, readback: new Readback(this.buffers, resolved, resolved.size, 4) };
  }

  /** Calls `work` at once. It must submit what it records, with passes from `stagesIn` or `timestampWrites`. */
  async time(work: () => void): Promise<Timing> {
    const start = performance.now();
    this.names = [];
    this.joined = [];
    work();
    const { names, joined } = this;
    const done = workDone(this.device.queue).then(() => this.finish(start));
    const [{ wallMs, latencyMs }, stamps] = await Promise.all([done, this.readStamps(2 * names.length)]);
    const { stages, until } = tallyStamps(names, closeGaps(stamps ?? new BigUint64Array(), joined), this.lastStamp);
    if (!stages || gpuMsOf({ wallMs, stages }) > latencyMs + CLOCK_SLACK) return { wallMs };
    this.lastStamp = until;
    return { wallMs, stages };
  }

  /** For `Simulation.step`. */
  readonly stagesIn = (encoder: GPUCommandEncoder): Stages => {
    if (!this.queries) return onePass(encoder);
    let pass: GPUComputePassEncoder | undefined;
    const beginPass = (label: string): GPUComputePassEncoder =>
      encoder.beginComputePass({ label, timestampWrites: this.timestampWrites(label) });
    return {
      begin: (label) => {
        // An empty pass gives the first stage an end to count from.
        (pass ?? beginPass(label)).end();
        this.joined.push(this.names.length);
        pass = beginPass(label);
        return pass;
      },
      end: () => pass?.end(),
    };
  };

  /** For any other pass, under any name. It makes this a `DrawTimer`. */
  timestampWrites(stage: string): GPUComputePassTimestampWrites | undefined {
    const first = 2 * (this.names.push(stage) - 1);
    if (!this.queries || first >= MOST_STAMPS) return undefined;
    return { querySet: this.queries.set, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
  }

  dispose(): void {
    this.queries?.set.destroy();
    this.buffers.dispose();
  }

  private async readStamps(count: number): Promise<BigUint64Array | undefined> {
    const { device, queries } = this;
    if (!queries?.readback.available || count === 0 || count > MOST_STAMPS) return undefined;
    const encoder = device.createCommandEncoder();
    encoder.resolveQuerySet(queries.set, 0, count, queries.resolved, 0);
    return queries.readback.submit(device, encoder, (bytes) => new BigUint64Array(bytes, 0, count).slice());
  }

  private finish(start: number): { wallMs: number; latencyMs: number } {
    const now = performance.now();
    const wallMs = now - Math.max(start, this.lastDone);
    this.lastDone = now;
    return { wallMs, latencyMs: now - start };
  }
}
