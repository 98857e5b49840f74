import type { View } from '../adapt/view';
import { Buffers, WORD } from '../gpu/buffers';
import { onePass } from '../gpu/stages';
import { countersStruct } from '../neighbours/counters';
import type { StrategyName } from '../neighbours/strategies';
import type { Watching } from '../obstacles/field/queries';
import type { Baked } from '../obstacles/meshes';
import { MovingSolids } from '../obstacles/moving-solids';
import { isFree } from '../scene/body';
import { nozzleOf } from '../scene/emitters';
import { isMesh } from '../scene/mesh';
import { type Scales, scalesOf } from '../scene/scales';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { type Seeds, seed } from '../scene/seed';
import { needsRestart } from '../scene/settings';
import type { Brush } from '../solver/brush';
import { asksForLoads, LOAD_WORDS } from '../solver/loads';
import { capacityFor, checkCapacity } from './capacity';
import { createPipeline, type Pipeline, type Shared, samePipeline } from './pipeline';
import { Population } from './population';
import { warningsAbout } from './scene-warnings';
import type { Moment, State } from './state';
import type { Status } from './status';
import { StatusFeed } from './status-feed';
import { nextStepLength } from './step-length';
import { type StagesIn, Stepper } from './stepper';
import { compressionWarnings } from './symptoms';

export type { State };

/** Steps of no length that ease crowded particles apart before the next real one. */
const EASING_STEPS = 20;

/** Steps after which classes are taken from the view again, even if no new one has come. */
const CLASS_LIFE = 16;

/** Progress and cancelling are for the baking of meshes. */
export interface SimulationOptions extends Watching {
  /** Count pair tests and idle lanes into `counters`. It slows the steps, and no loads are measured. */
  counting?: boolean;
  /** Slots for a state to go on from. It has more particles than the seeds if an obstacle was put in a block as it ran. */
  leastCapacity?: number;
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
  /** Rises whenever the particles are replaced. */
  epoch = 0;
  /** The last that it observed. */
  view?: View;
  disposed = false;

  /** What the user may not have meant. */
  readonly warnings: readonly string[];

  private readonly seeds: Seeds;
  private readonly shared: Shared;
  private readonly feed: StatusFeed;
  private readonly stepper: Stepper;
  private pipeline!: Pipeline;
  private readonly loadsBuffer: GPUBuffer;
  private loadsWanted = false;
  /** Whether the last step measured them. */
  private hasLoads = false;
  private crowded = false;
  private configuring: Promise<unknown> = Promise.resolve();

  static async create(device: GPUDevice, scene: Scene, options: SimulationOptions = {}): Promise<Simulation> {
    const scales = scalesOf(scene);
    checkCapacity(scene, scales);
    const seeds = seed(scene, scales.spacing);
    const baked: Baked = scene.obstacles.some(isMesh)
      ? await (await import('../obstacles/meshes')).bakeMeshes(device, scene, scales, seeds, options)
      : { meshes: [], seeds, warnings: [] };
    const nozzles = scene.emitters.map((emitter) => nozzleOf(emitter, scales.spacing));
    const buffers = new Buffers(device);
    let solids: MovingSolids | undefined;
    try {
      const capacity = Math.max(capacityFor(scene, scales, baked.seeds, nozzles), options.leastCapacity ?? 0);
      const population = await Population.create(buffers, capacity, nozzles);
      solids = await MovingSolids.create(buffers, scene, baked.meshes);
      const simulation = new Simulation(buffers, scene, scales, baked, population, solids, options);
      simulation.pipeline = await createPipeline(simulation.shared, scene, scales, simulation.needsLoads(scene));
      simulation.reset();
      return simulation;
    } catch (error) {
      buffers.dispose();
      solids?.dispose();
      throw error;
    }
  }

  private constructor(
    private readonly buffers: Buffers,
    public scene: Scene,
    public scales: Scales,
    { seeds, warnings }: Baked,
    private readonly population: Population,
    /** Where the obstacles are. */
    readonly solids: MovingSolids,
    { counting }: SimulationOptions,
  ) {
    this.seeds = seeds;
    solids.place(scene, scales, 0, [], []);
    this.warnings = [...warnings, ...warningsAbout(scene, scales.spacing, solids)];
    this.timeStep = scales.timeStep;
    this.counters = counting ? buffers.storage('counters', countersStruct.size) : undefined;
    this.feed = new StatusFeed(buffers, population);
    this.stepper = new Stepper(buffers, scene, scales, population, solids);
    this.loadsBuffer = buffers.storage('loads', LOAD_WORDS * WORD);
    const resources = { ...this.stepper.resources, loads: this.loadsBuffer };
    this.shared = { device: buffers.device, population, solids, counters: this.counters, resources };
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

  /** What has gone wrong in the run so far, short of a blow-up. After `save`, that is up to the last step. */
  get runWarnings(): string[] {
    return compressionWarnings(this.scene, this.feed.worstCompression);
  }

  /** The scene's obstacles where they now are. It is a new array whenever one has moved. */
  get obstacles(): readonly Obstacle[] {
    return this.solids.placed;
  }

  /** A `Body` for each obstacle, to draw from, if any of them is free. */
  get bodies(): GPUBuffer | undefined {
    return this.solids.bodies?.buffer;
  }

  /** The force and torque on each solid in the last step, if that measured them; see ledger.wgsl. */
  get loads(): GPUBuffer | undefined {
    return this.hasLoads ? this.loadsBuffer : undefined;
  }

  /** The neighbour strategy in use, with `auto` resolved. */
  get strategy(): StrategyName {
    return this.pipeline.strategy;
  }

  /** GPU memory in use. */
  get bytes(): number {
    return this.buffers.bytes + this.pipeline.buffers.bytes + this.solids.bytes;
  }

  /** The state after the steps submitted so far, without the particles. */
  get moment(): Moment {
    const { time, steps, timeStep, crowded, population, solids } = this;
    return { time, steps, timeStep, crowded, nextId: population.nextId, drags: solids.drags };
  }

  /**
   * Changes settings and keeps the particles. Steps go on under the old settings while any new kernels compile, and
   * changes take effect in the order asked. A change for which `needsRestart` is true needs a new simulation.
   */
  configure(scene: Scene): Promise<void> {
    return this.inTurn(() => this.apply(scene));
  }

  /** Turns the measuring of loads on or off, as a live change. A scene that asks for them has them either way. */
  measureLoads(wanted = true): Promise<void> {
    return this.inTurn(async () => {
      this.loadsWanted = wanted;
      if (this.fits(this.scene)) return;
      const before = this.pipeline;
      await this.replacePipeline(this.scene, this.scales);
      // Measuring must not change the run.
      this.reclassify(before.classes?.due);
    });
  }

  /** Tells DTC and DTVS what the camera sees. Until it is called, every particle gets the most iterations. */
  observe(view: View): void {
    this.view = view;
    this.pipeline.classes?.observe(view);
  }

  /** Says whether the next step takes its classes from that view, or from what the particles carry. */
  reclassify(due = true): void {
    if (this.pipeline.classes) this.pipeline.classes.due = due;
  }

  /** Stirs in every step from now on, or with no brush stops. */
  stir(brush?: Brush): void {
    this.stepper.stir(brush);
  }

  /** Sends an obstacle's centre towards a point. It pushes its way there as the steps go by. */
  dragObstacle(index: number, centre: Vector): void {
    this.solids.dragTo(index, centre);
  }

  /** Lets a free body go, at the speed that it has. */
  releaseObstacle(index: number): void {
    this.solids.bodies?.hold(index);
  }

  /** Puts an obstacle's centre at a point now. The fluid is eased out of it, without gaining speed, before the next step. */
  placeObstacle(index: number, centre: Vector): void {
    const { solids, obstacles } = this;
    this.crowded = true;
    if (isFree(obstacles[index])) {
      solids.bodies?.put(index, centre);
      return;
    }
    solids.dragTo(index, centre);
    // A mesh has no way out of its depths, so it must push its way there.
    if (obstacles[index].shape === 'mesh') this.stepper.runStill(this.pipeline, solids.stepsToGo, this.time);
    else solids.arrive(index, this.time);
  }

  /** Submits `count` steps of `timeStep` and returns at once. The step then follows the latest speed to have arrived. */
  step(count = 1, stagesIn: StagesIn = onePass): void {
    this.feed.submit(this.record(count, stagesIn));
    this.solids.bodies?.poll();
    this.adjustStep(count);
  }

  /** Records `count` steps into the caller's encoder, which must be submitted before any other method is called. */
  encode(encoder: GPUCommandEncoder, count = 1): void {
    this.feed.poll();
    this.solids.bodies?.poll();
    this.record(count, onePass, encoder);
    this.adjustStep(count);
  }

  /** Submits one step. The speed comes from a fixed number of steps earlier, so that runs repeat bit for bit. */
  async stepRepeatably(stagesIn: StagesIn = onePass): Promise<void> {
    await this.feed.submitRepeatably(this.record(1, stagesIn), this.steps);
    this.solids.bodies?.poll();
    this.adjustStep(1);
  }

  /** Goes back to the seeds, and keeps the settings. */
  reset(): void {
    const { seeds, scales } = this;
    this.restore({ ...seeds, time: 0, steps: 0, timeStep: scales.timeStep, nextId: seeds.particles.count, drags: [] });
    // With no iterations, this only measures the seeds' density.
    this.stepper.runStill({ ...this.pipeline, coarse: undefined, iterations: [] }, 1, 0);
    this.hasLoads = this.pipeline.settleLoads !== undefined;
    this.reclassify();
  }

  /** Reads the whole state back. It waits for the GPU, so it is not for frames. */
  async save(): Promise<State> {
    const { moment } = this;
    const reads = [this.population.read(), this.feed.save(), this.solids.readBodies()] as const;
    const touching = this.solids.bodies?.memory.read(this.scene.obstacles.length);
    const [particles, statuses, bodies, contacts] = await Promise.all([...reads, touching]);
    return { ...moment, particles, statuses, ...(bodies && { bodies, contacts }) };
  }

  restore({ particles, time, steps, timeStep, crowded, nextId, drags, statuses, bodies = [], contacts }: State): void {
    this.population.write(particles, nextId);
    this.solids.place(this.scene, this.scales, time, drags, bodies);
    this.solids.bodies?.memory.write(contacts);
    this.feed.restart(particles.count, statuses);
    this.epoch++;
    this.hasLoads = false;
    this.reclassify();
    this.time = time;
    this.steps = steps;
    this.timeStep = this.scene.solver.timeStep ?? Math.min(timeStep, this.scales.timeStep);
    this.crowded = crowded;
  }

  dispose(): void {
    this.disposed = true;
    this.buffers.dispose();
    this.solids.dispose();
    this.pipeline.buffers.dispose();
    // A change that is still compiling brings one more pipeline.
    void this.configuring.then(() => this.pipeline.buffers.dispose());
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    const applied = this.configuring.then(change);
    this.configuring = applied.catch(() => {});
    return applied;
  }

  private async apply(scene: Scene): Promise<void> {
    if (needsRestart(this.scene, scene)) throw new Error('This change needs a new simulation');
    const scales = scalesOf(scene);
    checkCapacity(scene, scales);
    await this.solids.allowFor(scene);
    if (!this.fits(scene)) await this.replacePipeline(scene, scales);
    const stays = scene.obstacles.map((own, k) => JSON.stringify(own) === JSON.stringify(this.scene.obstacles[k]));
    const drags = stays.map((same, k): Vector => (same ? this.solids.drags[k] : [0, 0, 0]));
    this.solids.place(scene, scales, this.time, drags);
    this.crowded ||= stays.includes(false);
    const shortened = this.scene.solver.timeStep === undefined ? this.timeStep / this.scales.timeStep : 1;
    const timeStep = scene.solver.timeStep ?? shortened * scales.timeStep;
    // A much shorter step would turn the compression that the longer one left into a jolt.
    this.crowded ||= this.steps > 0 && timeStep < this.timeStep / 2;
    this.timeStep = timeStep;
    this.scene = scene;
    this.scales = scales;
    this.stepper.configure(scene, scales);
  }

  private needsLoads(scene: Scene): boolean {
    // The counters take the pair passes' last storage binding.
    return !this.counters && (this.loadsWanted || asksForLoads(scene));
  }

  /** Whether the pipeline in use can run this scene. */
  private fits(scene: Scene): boolean {
    return samePipeline(this.scene, scene) && this.needsLoads(scene) === (this.pipeline.settleLoads !== undefined);
  }

  private async replacePipeline(scene: Scene, scales: Scales): Promise<void> {
    const pipeline = await createPipeline(this.shared, scene, scales, this.needsLoads(scene));
    this.pipeline.buffers.dispose();
    this.pipeline = pipeline;
    if (this.view) this.observe(this.view);
  }

  private record(count: number, stagesIn: StagesIn, shared?: GPUCommandEncoder): GPUCommandEncoder {
    const { time: from, timeStep, pouring, pipeline, stepper } = this;
    if (this.crowded) stepper.runStill(pipeline, EASING_STEPS, from, shared);
    this.crowded = false;
    this.hasLoads = pipeline.settleLoads !== undefined;
    if (Math.floor(this.steps / CLASS_LIFE) !== Math.floor((this.steps + count) / CLASS_LIFE)) this.reclassify();
    this.time += count * timeStep;
    this.steps += count;
    // A full tank must not be pumped round by an emitter that gives nothing.
    const pumping = pouring && this.status.particles < this.capacity;
    return stepper.record(pipeline, { count, from, timeStep, pouring, pumping }, stagesIn, shared);
  }

  private adjustStep(steps: number): void {
    if (this.scene.solver.timeStep !== undefined) return;
    this.timeStep = nextStepLength(this.timeStep, steps, this.status.topSpeed, this.scales);
  }
}
