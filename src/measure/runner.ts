import { readDepth, writeDepth } from '../adapt/depth';
import { createSplatDepth, type SplatDepth } from '../render/splat-depth';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { Simulation, type SimulationOptions, type State } from '../simulation/simulation';
import { Watchdog } from '../simulation/watchdog';
import type { Readings } from './readings';
import { StepReader } from './step-reader';

/**
 * Simulated seconds between the depth buffers that DTC and DTVS see. The picture has hardly changed until the fluid has
 * moved by a support radius, and a screen would show no more than 60 in a second.
 */
const timeBetweenPictures = ({ radius, speed }: Scales): number => Math.max(radius / speed, 1 / 60);

export class BlowUp extends Error {
  constructor(
    message: string,
    readonly lastGood: State,
  ) {
    super(message);
  }
}

/** Runs a scene with no page and no clock, the same bit for bit each time on one adapter. */
export class Runner {
  private readonly watchdog: Watchdog;
  private nextDraw = 0;
  private restoredDepth?: GPUTexture;
  private reader?: StepReader;

  static async create(device: GPUDevice, scene: Scene, options?: SimulationOptions): Promise<Runner> {
    const simulation = await Simulation.create(device, scene, options);
    const { leastIterations, mostIterations } = simulation.scales;
    try {
      return new Runner(simulation, leastIterations < mostIterations ? await createSplatDepth(simulation) : undefined);
    } catch (error) {
      simulation.dispose();
      throw error;
    }
  }

  private constructor(
    readonly simulation: Simulation,
    private readonly depth?: SplatDepth,
  ) {
    this.watchdog = new Watchdog(simulation);
  }

  /** Takes readings after every step from now on. They come in order, and do not change the run. */
  async readEachStep(receive: (readings: Readings) => void): Promise<void> {
    this.reader?.dispose();
    this.reader = await StepReader.create(this.simulation, receive);
  }

  /** Steps until `time` is within half a step, and hands over their readings. `afterStep` is awaited. It throws `BlowUp`. */
  advanceTo(time: number, afterStep?: () => unknown): Promise<void> {
    return this.stepTo(time, afterStep).finally(() => this.reader?.flush());
  }

  private async stepTo(time: number, afterStep?: () => unknown): Promise<void> {
    const { simulation, depth, watchdog } = this;
    const middleOfStep = (): number => simulation.time + simulation.timeStep / 2;
    while (middleOfStep() < time) {
      watchdog.check();
      this.throwAnyFault();
      if (depth && middleOfStep() >= this.nextDraw) {
        depth.draw();
        const interval = timeBetweenPictures(simulation.scales);
        this.nextDraw = (Math.floor(middleOfStep() / interval) + 1) * interval;
      }
      await simulation.stepRepeatably();
      await this.reader?.read();
      await afterStep?.();
    }
  }

  /** The state, which is sure to be finite. It throws `BlowUp`. */
  async save(): Promise<State> {
    await this.watchdog.verdict();
    this.throwAnyFault();
    return this.simulation.save();
  }

  /** The same with the picture in use, so that `restore` goes on exactly as this run would. */
  async saveWhole(): Promise<State> {
    const state = await this.save();
    const { device, view } = this.simulation;
    if (!view?.depth) return state;
    return { ...state, sight: { nextDraw: this.nextDraw, ...(await readDepth(device, view.depth)) } };
  }

  restore(state: State): void {
    const { simulation, depth } = this;
    simulation.restore(state);
    this.nextDraw = state.sight?.nextDraw ?? 0;
    depth?.draw();
    if (!state.sight || !simulation.view) return;
    this.restoredDepth?.destroy();
    this.restoredDepth = writeDepth(simulation.device, state.sight);
    simulation.observe({ ...simulation.view, depth: this.restoredDepth });
    // The particles carry the classes that it gave.
    simulation.reclassify(false);
  }

  dispose(): void {
    this.restoredDepth?.destroy();
    for (const part of [this.reader, this.depth, this.watchdog, this.simulation]) part?.dispose();
  }

  private throwAnyFault(): void {
    const { fault, lastGood } = this.watchdog;
    if (fault && lastGood) throw new BlowUp(fault, lastGood);
  }
}
