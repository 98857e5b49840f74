import particle from '../../shaders/gpu/particle.wgsl?raw';
import source from '../../shaders/simulation/health.wgsl?raw';
import { Buffers, readBuffer, type Uniform } from '../gpu/buffers';
import { type BoundKernel, compile } from '../gpu/kernel';
import { particleStruct, unpackParticles } from '../gpu/particles';
import { Readback } from '../gpu/readback';
import { structOf } from '../gpu/shader';
import { significant } from '../scene/numbers';
import type { Simulation } from './simulation';
import type { Moment, State } from './state';
import { likelyCause, WILD_DENSITY, wildSpeed } from './symptoms';

const healthStruct = structOf(source, 'Health');
type Health = Record<'particles' | 'notFinite' | 'wild', number>;

/** How many more of the particles may be wild than at the start: in a good state, and before the fluid has blown up. */
const PART = { good: 0.02, blownUp: 0.3 };

/** So few wild particles are a splash, however small the fluid. */
const FEWEST = 8;

/** It looks after this many steps or simulated seconds, whichever come first. */
const EVERY = { steps: 32, seconds: 0.1 };

/** Notices when a fluid has blown up, and keeps its last good state on the GPU. */
export class Watchdog {
  /** A whole message, once the fluid has blown up. */
  fault?: string;
  /** It comes with the fault. */
  lastGood?: State;

  private readonly buffers: Buffers;
  private readonly kept: GPUBuffer;
  private readonly health: GPUBuffer;
  private readonly bounds: Uniform<{ slots: number; density: number; speed: number; mostWild: number }>;
  private readonly readback: Readback;
  private readonly kernels: Promise<Record<'inspect' | 'inspectKept' | 'keep', BoundKernel>>;
  private watch!: { epoch: number; kept: Moment; seen: Moment; speed: number; wildAtFirst?: number };
  private looking?: Promise<void>;
  private disposed = false;

  constructor(private readonly simulation: Simulation) {
    const { device, particles, capacity } = simulation;
    this.buffers = new Buffers(device);
    this.kept = this.buffers.storage('last good particles', capacity * particleStruct.size);
    this.health = this.buffers.storage('health', healthStruct.size);
    this.bounds = this.buffers.uniform('bounds', structOf(source, 'Bounds'));
    this.readback = new Readback(this.buffers, this.health, healthStruct.size, 1);
    const resources = { particles, kept: this.kept, health: this.health, bounds: this.bounds };
    const shader = { label: 'health', sources: [particle, source] };
    this.kernels = Promise.all(['inspect', 'keep'].map((name) => compile(device, shader, name))).then(
      ([inspect, keep]) => ({
        inspect: inspect.bind(resources),
        inspectKept: inspect.bind({ ...resources, particles: this.kept }),
        keep: keep.bind(resources),
      }),
    );
    // A lost device is for its owner to report.
    this.kernels.catch(() => {});
    this.forget();
  }

  get lastGoodTime(): number {
    return this.watch.kept.time;
  }

  /** Takes a look if one is due. It never waits. */
  check(): void {
    const { steps, time, epoch } = this.simulation;
    if (epoch !== this.watch.epoch) this.forget();
    const { seen } = this.watch;
    if (steps - seen.steps >= EVERY.steps || time - seen.time >= EVERY.seconds) this.startLook();
  }

  /** The fault, if any, after all the steps submitted so far. */
  async verdict(): Promise<string | undefined> {
    this.check();
    await this.looking;
    this.startLook();
    await this.looking;
    return this.fault;
  }

  rollBack(): void {
    if (this.lastGood) this.simulation.restore(this.lastGood);
    this.forget();
  }

  /** Takes the present state as good. `check` does so too after a reset or a restore, but some steps may have gone by. */
  forget(): void {
    const { device, particles, moment, epoch, scales } = this.simulation;
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(particles, 0, this.kept, 0, this.kept.size);
    device.queue.submit([encoder.finish()]);
    this.watch = { epoch, kept: moment, seen: moment, speed: scales.speed };
    this.fault = undefined;
    this.lastGood = undefined;
  }

  dispose(): void {
    this.disposed = true;
    this.buffers.dispose();
  }

  private startLook(): void {
    if (this.fault || this.looking) return;
    this.looking = this.look()
      .catch(() => {})
      .then(() => {
        this.looking = undefined;
      });
  }

  private async look(): Promise<void> {
    const { simulation, watch } = this;
    const isCurrent = (): boolean => !this.disposed && watch === this.watch && watch.epoch === simulation.epoch;
    const { inspect, inspectKept, keep } = await this.kernels;
    // A scene may start squeezed, or fast.
    if (isCurrent()) watch.wildAtFirst ??= (await this.run([inspectKept]))?.wild;
    if (!isCurrent() || watch.wildAtFirst === undefined) return;

    const { moment, scene, scales } = simulation;
    watch.seen = moment;
    // Weaker gravity does not slow what is already flying.
    watch.speed = Math.max(watch.speed, scales.speed);
    const mostWild = watch.wildAtFirst + Math.floor(PART.good * simulation.status.particles);
    const health = await this.run([inspect, keep], mostWild);
    if (!health || !isCurrent()) return;
    if (health.notFinite === 0 && health.wild <= mostWild) watch.kept = moment;
    if (health.notFinite === 0 && health.wild - watch.wildAtFirst <= Math.max(PART.blownUp * health.particles, FEWEST))
      return;

    const bytes = await readBuffer(simulation.device, this.kept, simulation.capacity * particleStruct.size);
    if (!isCurrent()) return;
    this.lastGood = { ...watch.kept, particles: unpackParticles(bytes) };
    this.fault = `The fluid blew up by ${significant(moment.time, 3)} s. ${likelyCause(scene)}`;
  }

  private run(kernels: BoundKernel[], mostWild = 0): Promise<Health | undefined> {
    const { device, capacity: slots, scene, scales } = this.simulation;
    this.bounds.write({ slots, density: WILD_DENSITY, speed: wildSpeed(scene, scales) * this.watch.speed, mostWild });
    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(this.health);
    const pass = encoder.beginComputePass({ label: 'health' });
    for (const kernel of kernels) kernel.run(pass, slots);
    pass.end();
    return this.readback.submit(device, encoder, decodeHealth);
  }
}

function decodeHealth(bytes: ArrayBuffer): Health {
  const view = new DataView(bytes);
  const count = (name: keyof Health): number => view.getUint32(healthStruct.fields[name].offset, true);
  return { particles: count('particles'), notFinite: count('notFinite'), wild: count('wild') };
}
