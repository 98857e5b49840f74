import { type Buffers, type Uniform, WORD } from '../gpu/buffers';
import type { Resources } from '../gpu/kernel';
import { onePass, type Stages } from '../gpu/stages';
import type { MovingSolids } from '../obstacles/moving-solids';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { type Brush, brushStruct, brushValues } from '../solver/brush';
import { physicsStruct } from '../solver/passes';
import { Physics, type PhysicsValues } from '../solver/physics';
import { recordStep, type StepParts, withStillBodies } from '../solver/step';
import { startingDrag } from './pipe-start';
import type { Population } from './population';

export type StagesIn = (encoder: GPUCommandEncoder) => Stages;

/** Steps of one length, which share their uniforms. */
export interface Steps {
  count: number;
  /** Simulated seconds. */
  from: number;
  timeStep: number;
  /** Whether the emitters give particles, and whether they drive the fluid in front of them. */
  pouring: boolean;
  pumping: boolean;
}

/**
 * Sends the uniforms that steps need, and records the steps. Where a method takes `shared`, that is an encoder which may
 * come to hold other steps, so the uniforms travel in it. Otherwise they go through the queue, which allocates nothing.
 */
export class Stepper {
  /** `physics`, `brush`, `nozzles`, `solids` and `fields`. */
  readonly resources: Resources;
  private readonly physicsUniform: Uniform<PhysicsValues>;
  private readonly brush: Uniform<ReturnType<typeof brushValues>>;
  private physics: Physics;
  private writtenStep?: number;

  constructor(
    private readonly buffers: Buffers,
    private scene: Scene,
    private scales: Scales,
    private readonly population: Population,
    private readonly solids: MovingSolids,
  ) {
    this.physics = new Physics(scene, scales);
    this.physicsUniform = buffers.uniform('physics', physicsStruct);
    this.brush = buffers.uniform('brush', brushStruct);
    this.resources = {
      physics: this.physicsUniform,
      brush: this.brush,
      nozzles: population.openNozzles,
      ...solids.resources,
    };
  }

  configure(scene: Scene, scales: Scales): void {
    this.scene = scene;
    this.scales = scales;
    this.physics = new Physics(scene, scales);
    this.writtenStep = undefined;
  }

  stir(brush?: Brush): void {
    this.brush.write(brushValues(brush, this.scales));
  }

  record(parts: StepParts, steps: Steps, stagesIn: StagesIn, shared?: GPUCommandEncoder): GPUCommandEncoder {
    const { population } = this;
    const { count, from, timeStep, pouring, pumping } = steps;
    this.writePhysics(timeStep, shared);
    const carry = this.solids.prepare(count, from + count * timeStep, shared);

    const encoder = shared ?? this.buffers.device.createCommandEncoder();
    // The top speed is the status's first word.
    encoder.clearBuffer(population.status, 0, WORD);
    // Emitters pour after every step, or a layer would be laid on fluid that nothing had pushed out of its way.
    const inPass = population.hasEmitters ? 1 : count;
    for (let done = 0; done < count; done += inPass) {
      const [start, end] = [from + done * timeStep, from + (done + inPass) * timeStep];
      const carrier = done > 0 ? encoder : shared;
      population.openAt(pumping ? start : undefined, carrier, startingDrag(this.scene, this.scales, start));
      const admit = pouring ? population.pour(this.scene, start, end, carrier) : undefined;
      const stages = stagesIn(encoder);
      for (let step = 0; step < inPass; step++) recordStep(stages, parts, this.physics.sweepsFor(timeStep), carry);
      admit?.run(stages.begin('velocity'));
      stages.end();
    }
    return encoder;
  }

  /**
   * Steps of no length: they move particles apart and measure their density, and leave their velocities alone. Dragged
   * obstacles go on towards their targets. Without `shared` the steps are submitted at once.
   */
  runStill(parts: StepParts, count: number, time: number, shared?: GPUCommandEncoder): void {
    const { device } = this.buffers;
    this.writePhysics(0, shared);
    this.population.openAt(undefined, shared);
    const carry = this.solids.prepare(count, time, shared);
    // One submission each, since there may be too many for a GPU's watchdog.
    for (let step = 0; step < count; step++) {
      const encoder = shared ?? device.createCommandEncoder();
      const stages = onePass(encoder);
      recordStep(stages, withStillBodies(parts), this.physics.sweepsFor(0), carry);
      stages.end();
      if (!shared) device.queue.submit([encoder.finish()]);
    }
  }

  private writePhysics(timeStep: number, shared?: GPUCommandEncoder): void {
    if (timeStep !== this.writtenStep) this.physicsUniform.write(this.physics.valuesFor(timeStep), shared);
    this.writtenStep = timeStep;
  }
}
