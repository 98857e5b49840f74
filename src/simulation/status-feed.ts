import { type Buffers, readBuffer } from '../gpu/buffers';
import { Readback } from '../gpu/readback';
import type { Population } from './population';
import type { Statuses } from './state';
import { decodeStatus, encodeStatus, STATUS_BYTES, type Status } from './status';

/** A repeatable run reads the status once in this many steps, and uses it that many steps later. */
const LAG = 4;

/** Submits steps, and keeps the latest status that has come back from them. */
export class StatusFeed {
  status: Status = { topSpeed: 0, particles: 0, turnedAway: 0 };
  /** The highest that any status has told of. It may be newer than `status`, since no step depends on it. */
  worstCompression = 0;
  private readonly readback: Readback;
  private lagged?: Promise<Status | undefined>;
  /** Rises whenever the particles are replaced, so that news of the old ones is dropped. */
  private epoch = 0;

  constructor(
    private readonly buffers: Buffers,
    private readonly population: Population,
  ) {
    this.readback = new Readback(buffers, population.status, STATUS_BYTES, 4);
  }

  restart(particles: number, saved?: Statuses): void {
    this.status = saved?.inUse ?? { topSpeed: 0, particles, turnedAway: 0 };
    this.worstCompression = this.status.worstCompression ?? 0;
    this.lagged = Promise.resolve(saved?.next);
    this.epoch++;
    const latest = { ...(saved?.next ?? this.status), particles };
    this.buffers.device.queue.writeBuffer(this.population.status, 0, encodeStatus(latest));
  }

  async save(): Promise<Statuses> {
    const { status: inUse, lagged, epoch } = this;
    const bytes = await readBuffer(this.buffers.device, this.population.status, STATUS_BYTES);
    // The worst so far must cover the latest steps too, of which neither status knows yet.
    const { worstCompression } = this.decode(bytes, epoch);
    const upToDate = (status: Status): Status => (worstCompression ? { ...status, worstCompression } : status);
    const next = await lagged;
    return { inUse: upToDate(inUse), next: next && upToDate(next) };
  }

  /** Asks for the status of whatever has been submitted, by anyone. */
  poll(): void {
    if (this.readback.available) this.submit(this.buffers.device.createCommandEncoder());
  }

  /** It never waits: the status arrives when it arrives. */
  submit(encoder: GPUCommandEncoder): void {
    const { epoch } = this;
    if (!this.readback.available) {
      this.buffers.device.queue.submit([encoder.finish()]);
      return;
    }
    void this.read(encoder).then((status) => {
      if (status && epoch === this.epoch) this.status = status;
    });
  }

  /** The status changes only at fixed steps, and comes from a fixed number of steps before. */
  async submitRepeatably(encoder: GPUCommandEncoder, steps: number): Promise<void> {
    if (steps % LAG !== 0) {
      this.buffers.device.queue.submit([encoder.finish()]);
      return;
    }
    const earlier = this.lagged;
    this.lagged = this.read(encoder);
    this.status = (await earlier) ?? this.status;
  }

  private read(encoder: GPUCommandEncoder): Promise<Status | undefined> {
    const { epoch } = this;
    return this.readback.submit(this.buffers.device, encoder, (bytes) => this.decode(bytes, epoch));
  }

  private decode(bytes: ArrayBuffer, epoch: number): Status {
    const status = decodeStatus(bytes);
    if (epoch === this.epoch) this.worstCompression = Math.max(this.worstCompression, status.worstCompression ?? 0);
    return status;
  }
}
