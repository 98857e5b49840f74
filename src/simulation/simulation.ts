import type { View } from '../adapt/view';
import { Buffers, readBuffer, type Uniform, WORD } from '../gpu/buffers';
import { type ParticleData, packParticles, particleStruct, unpackParticles } from '../gpu/particles';
import { Readback } from '../gpu/readback';
import { onePass, type Stages } from '../gpu/stages';
import { countersStruct } from '../neighbours/counters';
import type { StrategyName } from '../neighbours/strategies';
import { type Solids, solidsOf, solidsStruct } from '../obstacles/solids';
import { type Scales, scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { seed } from '../scene/seed';
import { needsRestart } from '../scene/settings';
import { physicsStruct } from '../solver/passes';
import { Physics, type PhysicsValues } from '../solver/physics';
import { recordStep } from '../solver/step';
import { checkCapacity } from './capacity';
import { createPipeline, type Pipeline, type Shared, samePipeline } from './pipeline';
import { nextStepLength } from './step-length';

/** Steps of no length that ease crowded seeds apart before the first real one. */
const EASING_STEPS = 20;

/** `stepRepeatably` reads the top speed once in this many steps, and uses it that many steps later. */
const SPEED_LAG = 4;

export interface SimulationOptions {
  /** Count pair tests and idle lanes into `counters`. It slows the steps. */
  counting?: boolean;
}

/** Everything that a run continues from. */
export interface State {
  particles: ParticleData;
  time: number;
  steps: number;
  timeStep: number;
  /** The particles are seeds that have still to be eased apart. */
  crowded: boolean;
}

/** A scene running on a device. */
export class Simulation {
  /** `count` `Particle` structs, which every step reorders. The buffer can be drawn from. */
  readonly particles: GPUBuffer;
  readonly counters?: GPUBuffer;
  readonly count: number;
  /** Simulated seconds, of the steps submitted so far. */
  time = 0;
  steps = 0;
  /** The length of the next step, s. */
  timeStep: number;
  /** The fastest particle's speed a few steps ago, m/s. It is not finite if the fluid has blown up. */
  topSpeed = 0;

  private readonly buffers: Buffers;
  private readonly shared: Shared;
  private readonly physicsUniform: Uniform<PhysicsValues>;
  private readonly solidsUniform: Uniform<Solids>;
  private readonly topSpeedBuffer: GPUBuffer;
  private readonly speedReadback: Readback;
  private physics: Physics;
  private pipeline!: Pipeline;
  private writtenStep?: number;
  private laggedSpeed?: Promise<number | undefined>;
  private crowded = false;
  private view?: View;
  /** Rises whenever the particles are replaced, so that a speed read from the old ones is dropped. */
  private epoch = 0;
  private configuring: Promise<unknown> = Promise.resolve();

  static async create(device: GPUDevice, scene: Scene, options: SimulationOptions = {}): Promise<Simulation> {
    const scales = scalesOf(scene);
    checkCapacity(scene, scales);
    const start = { ...seed(scene, scales.spacing), time: 0, steps: 0, timeStep: scales.timeStep };
    const simulation = new Simulation(device, scene, scales, start, options);
    try {
      simulation.pipeline = await createPipeline(simulation.shared, scene, scales);
    } catch (error) {
      simulation.buffers.dispose();
      throw error;
    }
    simulation.reset();
    return simulation;
  }

  private constructor(
    readonly device: GPUDevice,
    public scene: Scene,
    public scales: Scales,
    private readonly start: State,
    { counting }: SimulationOptions,
  ) {
    const buffers = new Buffers(device);
    this.buffers = buffers;
    this.count = start.particles.count;
    this.timeStep = scales.timeStep;
    this.particles = buffers.storage('particles', this.count * particleStruct.size, GPUBufferUsage.VERTEX);
    this.counters = counting ? buffers.storage('counters', countersStruct.size) : undefined;
    this.physics = new Physics(scene, scales);
    this.physicsUniform = buffers.uniform('physics', physicsStruct);
    this.solidsUniform = buffers.uniform('solids', solidsStruct, solidsOf(scene, scales.spacing));
    this.topSpeedBuffer = buffers.storage('top speed', WORD);
    this.speedReadback = new Readback(buffers, this.topSpeedBuffer, WORD, 3);
    const resources = { physics: this.physicsUniform, solids: this.solidsUniform, topSpeed: this.topSpeedBuffer };
    this.shared = { device, count: this.count, particles: this.particles, counters: this.counters, resources };
  }

  /** The neighbour strategy in use, with `auto` resolved. */
  get strategy(): StrategyName {
    return this.pipeline.strategy;
  }

  /** GPU memory in use. */
  get bytes(): number {
    return this.buffers.bytes + this.pipeline.buffers.bytes;
  }

  /**
   * Changes settings and keeps the particles. Steps go on under the old settings while any new kernels compile, and
   * changes take effect in the order asked. A change for which `needsRestart` is true needs a new simulation.
   */
  configure(scene: Scene): Promise<void> {
    const applied = this.configuring.then(() => this.apply(scene));
    this.configuring = applied.catch(() => {});
    return applied;
  }

  /** Tells DTC and DTVS what the camera sees. Until it is called, every particle gets the most iterations. */
  observe(view: View): void {
    this.view = view;
    this.pipeline.classes?.observe(view);
  }

  /** Submits `count` steps of `timeStep` and returns at once. The step then follows the latest speed to have arrived. */
  step(count = 1, stagesIn: (encoder: GPUCommandEncoder) => Stages = onePass): void {
    const { epoch } = this;
    const encoder = this.record(count, stagesIn);
    if (this.speedReadback.available) {
      void this.submitAndReadSpeed(encoder).then((speed) => {
        if (speed !== undefined && epoch === this.epoch) this.topSpeed = speed;
      });
    } else this.device.queue.submit([encoder.finish()]);
    this.adjustStep(count);
  }

  /** Submits one step. The speed comes from a fixed number of steps earlier, so that runs repeat bit for bit. */
  async stepRepeatably(stagesIn: (encoder: GPUCommandEncoder) => Stages = onePass): Promise<void> {
    const encoder = this.record(1, stagesIn);
    if (this.steps % SPEED_LAG === 0) {
      const earlier = this.laggedSpeed;
      this.laggedSpeed = this.submitAndReadSpeed(encoder);
      this.topSpeed = (await earlier) ?? this.topSpeed;
    } else this.device.queue.submit([encoder.finish()]);
    this.adjustStep(1);
  }

  /** Goes back to the seeds, and keeps the settings. */
  reset(): void {
    this.restore({ ...this.start, timeStep: this.scales.timeStep });
    // A step of no length, with no iterations, measures the seeds' density.
    this.submitStill(1, { ...this.pipeline, iterations: [] });
  }

  /** Reads the whole state back. It waits for the GPU, so it is not for frames. */
  async save(): Promise<State> {
    const { time, steps, timeStep, crowded } = this;
    const bytes = await readBuffer(this.device, this.particles, this.count * particleStruct.size);
    return { particles: unpackParticles(bytes), time, steps, timeStep, crowded };
  }

  restore({ particles, time, steps, timeStep, crowded }: State): void {
    if (particles.count !== this.count)
      throw new RangeError(`Expected ${this.count} particles, not ${particles.count}`);
    this.device.queue.writeBuffer(this.particles, 0, packParticles(particles));
    this.time = time;
    this.steps = steps;
    this.timeStep = this.scene.solver.timeStep ?? Math.min(timeStep, this.scales.timeStep);
    this.crowded = crowded;
    this.topSpeed = 0;
    this.laggedSpeed = undefined;
    this.epoch++;
  }

  dispose(): void {
    this.buffers.dispose();
    this.pipeline.buffers.dispose();
    // A change that is still compiling brings one more pipeline.
    void this.configuring.then(() => this.pipeline.buffers.dispose());
  }

  private async apply(scene: Scene): Promise<void> {
    if (needsRestart(this.scene, scene)) throw new Error('This change needs a new simulation');
    const scales = scalesOf(scene);
    checkCapacity(scene, scales);
    if (!samePipeline(this.scene, scene)) {
      const pipeline = await createPipeline(this.shared, scene, scales);
      this.pipeline.buffers.dispose();
      this.pipeline = pipeline;
      if (this.view) this.observe(this.view);
    }
    const shortened = this.scene.solver.timeStep === undefined ? this.timeStep / this.scales.timeStep : 1;
    this.timeStep = scene.solver.timeStep ?? shortened * scales.timeStep;
    this.scene = scene;
    this.scales = scales;
    this.physics = new Physics(scene, scales);
    this.writtenStep = undefined;
    this.solidsUniform.write(solidsOf(scene, scales.spacing));
  }

  private record(count: number, stagesIn: (encoder: GPUCommandEncoder) => Stages): GPUCommandEncoder {
    if (this.crowded) this.submitStill(EASING_STEPS, this.pipeline);
    this.crowded = false;
    this.time += count * this.timeStep;
    this.steps += count;
    return this.encode(count, this.timeStep, this.pipeline, stagesIn);
  }

  private submitStill(count: number, pipeline: Pipeline): void {
    this.device.queue.submit([this.encode(count, 0, pipeline, onePass).finish()]);
  }

  private encode(
    count: number,
    timeStep: number,
    pipeline: Pipeline,
    stagesIn: (encoder: GPUCommandEncoder) => Stages,
  ): GPUCommandEncoder {
    if (timeStep !== this.writtenStep) this.physicsUniform.write(this.physics.valuesFor(timeStep));
    this.writtenStep = timeStep;
    const encoder = this.device.createCommandEncoder();
    encoder.clearBuffer(this.topSpeedBuffer);
    const stages = stagesIn(encoder);
    for (let step = 0; step < count; step++) recordStep(stages, pipeline, timeStep > 0 ? this.physics.sweeps : 1);
    stages.end();
    return encoder;
  }

  private submitAndReadSpeed(encoder: GPUCommandEncoder): Promise<number | undefined> {
    return this.speedReadback.submit(this.device, encoder, (bytes) => new Float32Array(bytes)[0]);
  }

  private adjustStep(steps: number): void {
    if (this.scene.solver.timeStep !== undefined) return;
    this.timeStep = nextStepLength(this.timeStep, steps, this.topSpeed, this.scales);
  }
}
