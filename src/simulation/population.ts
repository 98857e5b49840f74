import particle from '../../shaders/gpu/particle.wgsl?raw';
import admitSource from '../../shaders/solver/admit.wgsl?raw';
import nozzlesSource from '../../shaders/solver/nozzles.wgsl?raw';
import statusSource from '../../shaders/solver/status.wgsl?raw';
import { type Buffers, readBuffer, type Uniform, upload } from '../gpu/buffers';
import { type BoundKernel, compile, type Runnable } from '../gpu/kernel';
import { type ParticleData, packParticles, particleStruct, unpackParticles } from '../gpu/particles';
import { structOf } from '../gpu/shader';
import { type Nozzle, pouredBetween } from '../scene/emitters';
import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import type { Scene } from '../scene/schema';
import { NO_DRAG, type StartingDrag } from './pipe-start';
import { STATUS_BYTES } from './status';

/** The particles' slots on the GPU. Emitters fill them; drains and the lasso vacate them. */
export class Population {
  readonly particles: GPUBuffer;
  readonly status: GPUBuffer;
  readonly openNozzles: Uniform<{ open: Nozzle['pipe'][]; count: number } & StartingDrag>;
  /** No particle lies beyond this many slots. The exact count is known only on the GPU. */
  slots = 0;
  nextId = 0;
  private readonly newcomers: GPUBuffer;
  private readonly admission: Uniform<{ newcomers: number; capacity: number }>;
  private written?: string;
  private admit!: BoundKernel;

  static async create(buffers: Buffers, capacity: number, nozzles: readonly Nozzle[]): Promise<Population> {
    const population = new Population(buffers, capacity, nozzles);
    const { particles, status, newcomers, admission } = population;
    const kernel = await compile(
      buffers.device,
      { label: 'emitters', sources: [particle, statusSource, admitSource] },
      'admit',
    );
    population.admit = kernel.bind({ particles, status, newcomers, admission });
    return population;
  }

  private constructor(
    private readonly buffers: Buffers,
    readonly capacity: number,
    private readonly nozzles: readonly Nozzle[],
  ) {
    const bytes = capacity * particleStruct.size;
    this.particles = buffers.storage('particles', bytes, GPUBufferUsage.VERTEX);
    this.status = buffers.storage('status', STATUS_BYTES);
    this.openNozzles = buffers.uniform(
      'nozzles',
      structOf(nozzlesSource, 'Nozzles', { MOST_EMITTERS: LIMITS.emitters }),
    );
    this.newcomers = buffers.storage('newcomers', nozzles.length > 0 ? bytes : 0);
    this.admission = buffers.uniform('admission', structOf(admitSource, 'Admission'));
  }

  get hasEmitters(): boolean {
    return this.nozzles.length > 0;
  }

  async read(): Promise<ParticleData> {
    return unpackParticles(await readBuffer(this.buffers.device, this.particles, this.slots * particleStruct.size));
  }

  write(particles: ParticleData, nextId: number): void {
    if (particles.count > this.capacity)
      throw new InputError(`The state has ${particles.count} particles, and its scene has room for ${this.capacity}`);
    this.buffers.device.queue.writeBuffer(this.particles, 0, packParticles(particles, this.capacity));
    this.slots = particles.count;
    this.nextId = nextId;
  }

  /** Tells the next step which emitters are open at `time`. With no time, none is. */
  openAt(time?: number, shared?: GPUCommandEncoder, startingDrag = NO_DRAG): void {
    if (!this.hasEmitters) return;
    const open = this.nozzles
      .filter(
        ({ emitter }) =>
          time !== undefined && time >= emitter.start && time < (emitter.stop ?? Number.POSITIVE_INFINITY),
      )
      .map(({ pipe }) => pipe);
    const values = { open, count: open.length, ...startingDrag };
    const key = JSON.stringify(values);
    if (key !== this.written) this.openNozzles.write(values, shared);
    this.written = key;
  }

  /** Sends what the emitters give between two times. The kernel that it returns must run after that time's last step. */
  pour(scene: Scene, from: number, to: number, shared?: GPUCommandEncoder): Runnable | undefined {
    if (!this.hasEmitters) return undefined;
    const poured = pouredBetween(this.nozzles, scene, from, to, this.capacity);
    if (poured.count === 0) return undefined;
    for (let k = 0; k < poured.count; k++) poured.id[k] = this.nextId++;
    upload(this.buffers.device, this.newcomers, packParticles(poured), shared);
    this.admission.write({ newcomers: poured.count, capacity: this.capacity }, shared);
    this.slots = Math.min(this.slots + poured.count, this.capacity);
    return this.admit.over(poured.count);
  }
}
