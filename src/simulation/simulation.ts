import type { View } from '../adapt/view';
import { Buffers, type Uniform, WORD } from '../gpu/buffers';
import type { ParticleData } from '../gpu/particles';
import { onePass, type Stages } from '../gpu/stages';
import { countersStruct } from '../neighbours/counters';
import type { StrategyName } from '../neighbours/strategies';
import { MovingSolids } from '../obstacles/moving-solids';
import { nozzleOf } from '../scene/emitters';
import { type Scales, scalesOf } from '../scene/scales';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { type Seeds, seed } from '../scene/seed';
import { needsRestart } from '../scene/settings';
import { type Brush, brushStruct, brushValues } from '../solver/brush';
import { physicsStruct } from '../solver/passes';
import { Physics, type PhysicsValues } from '../solver/physics';
import { recordStep, type StepParts } from '../solver/step';
import { capacityFor, checkCapacity } from './capacity';
import { createPipeline, type Pipeline, type Shared, samePipeline } from './pipeline';
import { Population, type Status } from './population';
import { StatusFeed } from './status-feed';
import { nextStepLength } from './step-length';

/** Steps of no length that ease crowded particles apart before the next real one. */
const EASING_STEPS = 20;

type StagesIn = (encoder: GPUCommandEncoder) => Stages;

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
  /** The particles have still to be eased apart. */
  crowded: boolean;
  nextId: number;
  /** How far each obstacle has been dragged, m. */
  drags: readonly Vector[];
}

/** A scene running on a device. */
export class Simulation {
  readonly counters?: GPUBuffer;
  /** Simulated seconds, of the steps submitted so far. */
  time = 0;
  steps = 0;
  /** The length of the next step, s. */
  timeStep: number;
  /** Whether the emitters are open. */
  pouring = true;
  /** The last that it observed. */
  view?: View;

  private readonly shared: Shared;
  private readonly feed: StatusFeed;
  private readonly physicsUniform: Uniform<PhysicsValues>;
  private readonly brush: Uniform<ReturnType<typeof brushValues>>;
  private physics: Physics;
  private pipeline!: Pipeline;
  private writtenStep?: number;
  private crowded = false;
  private configuring: Promise<unknown> = Promise.resolve();

  static async create(device: GPUDevice, scene: Scene, options: SimulationOptions = {}): Promise<Simulation> {
    const scales = scalesOf(scene);
    checkCapacity(scene, scales);
    const seeds = seed(scene, scales.spacing);
    const nozzles = scene.emitters.map((emitter) => nozzleOf(emitter, scales.spacing));
    const buffers = new Buffers(device);
    try {
      const population = await Population.create(buffers, capacityFor(scene, scales, seeds, nozzles), nozzles);
      const solids = await MovingSolids.create(buffers, scene);
      const simulation = new Simulation(buffers, scene, scales, seeds, population, solids, options);
      simulation.pipeline = await createPipeline(simulation.shared, scene, scales);
      simulation.reset();
      return simulation;
    } catch (error) {
      buffers.dispose();
      throw error;
    }
  }

  private constructor(
    private readonly buffers: Buffers,
    public scene: Scene,
    public scales: Scales,
    private readonly seeds: Seeds,
    private readonly population: Population,
    private readonly solids: MovingSolids,
    { counting }: SimulationOptions,
  ) {
    this.timeStep = scales.timeStep;
    this.counters = counting ? buffers.storage('counters', countersStruct.size) : undefined;
    this.feed = new StatusFeed(buffers, population);
    this.physics = new Physics(scene, scales);
    this.physicsUniform = buffers.uniform('physics', physicsStruct);
    this.brush = buffers.uniform('brush', brushStruct);
    const resources = {
      physics: this.physicsUniform,
      brush: this.brush,
      nozzles: population.openNozzles,
      solids: solids.uniform,
    };
    this.shared = { device: buffers.device, population, counters: this.counters, resources };
  }

  get device(): GPUDevice {
    return this.buffers.device;
  }

  /** `capacity` `Particle` structs, which every step reorders, and some of which may be vacant. It can be drawn from. */
  get particles(): GPUBuffer {
    return this.population.particles;
  }

  /** Slots for particles. Without emitters, drains or deletions, every one is filled. */
  get capacity(): number {
    return this.population.capacity;
  }

  /** As it was a few steps ago. */
  get status(): Status {
    return this.feed.status;
  }

  /** The scene's obstacles where they now are. It is a new array whenever one has moved. */
  get obstacles(): readonly Obstacle[] {
    return this.solids.placed;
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

  /** Stirs in every step from now on, or with no brush stops. */
  stir(brush?: Brush): void {
    this.brush.write(brushValues(brush, this.scales));
  }

  /** Sends an obstacle's centre towards a point. It pushes its way there as the steps go by. */
  dragObstacle(index: number, centre: Vector): void {
    this.solids.dragTo(index, centre);
  }

  /** Puts an obstacle's centre at a point now. The fluid is eased out of it, without gaining speed, before the next step. */
  placeObstacle(index: number, centre: Vector): void {
    this.solids.dragTo(index, centre);
    this.solids.arrive(this.time);
    this.crowded = true;
  }

  /** Submits `count` steps of `timeStep` and returns at once. The step then follows the latest speed to have arrived. */
  step(count = 1, stagesIn: StagesIn = onePass): void {
    this.feed.submit(this.record(count, stagesIn));
    this.adjustStep(count);
  }

  /** Submits one step. The speed comes from a fixed number of steps earlier, so that runs repeat bit for bit. */
  async stepRepeatably(stagesIn: StagesIn = onePass): Promise<void> {
    await this.feed.submitRepeatably(this.record(1, stagesIn), this.steps);
    this.adjustStep(1);
  }

  /** Goes back to the seeds, and keeps the settings. */
  reset(): void {
    const { seeds, scales } = this;
    this.restore({ ...seeds, time: 0, steps: 0, timeStep: scales.timeStep, nextId: seeds.particles.count, drags: [] });
    // With no iterations, this only measures the seeds' density.
    this.submitStill(1, { ...this.pipeline, iterations: [] });
  }

  /** Reads the whole state back. It waits for the GPU, so it is not for frames. */
  async save(): Promise<State> {
    const { time, steps, timeStep, crowded, population, solids } = this;
    return {
      time,
      steps,
      timeStep,
      crowded,
      nextId: population.nextId,
      drags: solids.drags,
      particles: await population.read(),
    };
  }

  restore({ particles, time, steps, timeStep, crowded, nextId, drags }: State): void {
    this.population.write(particles, nextId);
    this.solids.place(this.scene, this.scales, time, drags);
    this.feed.restart(particles.count);
    this.time = time;
    this.steps = steps;
    this.timeStep = this.scene.solver.timeStep ?? Math.min(timeStep, this.scales.timeStep);
    this.crowded = crowded;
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
    const rearranged = JSON.stringify(scene.obstacles) !== JSON.stringify(this.scene.obstacles);
    this.solids.place(scene, scales, this.time, rearranged ? [] : this.solids.drags);
    this.crowded ||= rearranged;
    const shortened = this.scene.solver.timeStep === undefined ? this.timeStep / this.scales.timeStep : 1;
    this.timeStep = scene.solver.timeStep ?? shortened * scales.timeStep;
    this.scene = scene;
    this.scales = scales;
    this.physics = new Physics(scene, scales);
    this.writtenStep = undefined;
  }

  private record(count: number, stagesIn: StagesIn): GPUCommandEncoder {
    if (this.crowded) this.submitStill(EASING_STEPS, this.pipeline);
    this.crowded = false;
    const { time: before, timeStep, pipeline } = this;
    this.time += count * timeStep;
    this.steps += count;

    this.writePhysics(timeStep);
    // A full tank must not be pumped round by an emitter that gives nothing.
    const hasRoom = this.status.particles < this.population.capacity;
    this.population.openAt(this.pouring && hasRoom ? before : undefined);
    const carry = this.solids.prepare(count, this.time);
    const encoder = this.device.createCommandEncoder();
    // The top speed is the status's first word.
    encoder.clearBuffer(this.population.status, 0, WORD);
    const stages = stagesIn(encoder);
    for (let step = 0; step < count; step++) recordStep(stages, pipeline, this.physics.sweeps, carry);
    if (this.pouring) this.population.pour(this.scene, before, this.time)?.run(stages.begin('velocity'));
    stages.end();
    return encoder;
  }

  /** Steps of no length: they move particles apart and measure their density, and leave their velocities alone. */
  private submitStill(count: number, parts: StepParts): void {
    this.writePhysics(0);
    this.population.openAt();
    this.solids.prepare(0, this.time);
    const encoder = this.device.createCommandEncoder();
    const stages = onePass(encoder);
    for (let step = 0; step < count; step++) recordStep(stages, parts, 1);
    stages.end();
    this.device.queue.submit([encoder.finish()]);
  }

  private writePhysics(timeStep: number): void {
    if (timeStep !== this.writtenStep) this.physicsUniform.write(this.physics.valuesFor(timeStep));
    this.writtenStep = timeStep;
  }

  private adjustStep(steps: number): void {
    if (this.scene.solver.timeStep !== undefined) return;
    this.timeStep = nextStepLength(this.timeStep, steps, this.status.topSpeed, this.scales);
  }
}
