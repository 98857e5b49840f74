import source from '../../../shaders/render/water/speck.wgsl?raw';
import { Buffers, WORD } from '../../gpu/buffers';
import type { Kernel, Runnable } from '../../gpu/kernel';
import { structOf } from '../../gpu/shader';
import type { Simulation } from '../../simulation/simulation';
import type { DrawTimer } from '../draw-timer';
import type { FrameUniforms } from './frame';

const speckStruct = structOf(source, 'Speck');

const SPECKS_PER_PARTICLE = 10;
const MOST_SPECKS = 600_000;

/** The air in each particle of one simulation, and the specks that show it. It follows simulated time. */
export class Foam {
  readonly speckCount: number;
  readonly air: GPUBuffer;
  readonly specks: GPUBuffer;
  private readonly buffers: Buffers;
  private readonly trapAir: Runnable;
  private time = Number.NaN;

  constructor(
    readonly simulation: Simulation,
    kernel: Kernel,
    { bindings: { frame, looks } }: FrameUniforms,
  ) {
    const { device, capacity, particles } = simulation;
    this.buffers = new Buffers(device);
    this.speckCount = Math.min(SPECKS_PER_PARTICLE * capacity, MOST_SPECKS);
    const air = this.buffers.storage('air', capacity * WORD);
    const specks = this.buffers.storage('specks', this.speckCount * speckStruct.size);
    const lastVelocities = this.buffers.storage('last velocities', capacity * 4 * WORD);
    const turns = this.buffers.storage('turns', capacity * WORD);
    this.trapAir = kernel.bind({ frame, looks, particles, air, specks, lastVelocities, turns }).over(capacity);
    this.air = air;
    this.specks = specks;
  }

  /** Simulated seconds since the last `record`; 0 for the first, and after a reset. */
  get elapsed(): number {
    return Math.max(this.simulation.time - this.time, 0) || 0;
  }

  record(encoder: GPUCommandEncoder, timer?: DrawTimer): void {
    const { time } = this.simulation;
    if (time === this.time) return;
    if (time < this.time) for (const buffer of [this.air, this.specks]) encoder.clearBuffer(buffer);
    this.time = time;
    const pass = encoder.beginComputePass({ label: 'foam', timestampWrites: timer?.timestampWrites('foam') });
    this.trapAir.run(pass);
    pass.end();
  }

  dispose(): void {
    this.buffers.dispose();
  }
}
