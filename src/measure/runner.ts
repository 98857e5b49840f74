import { createSplatDepth, type SplatDepth } from '../render/splat-depth';
import type { Scene } from '../scene/schema';
import { Simulation, type State } from '../simulation/simulation';

/** Simulated seconds between the depth buffers that DTC and DTVS see, as on a 60 Hz screen. */
const FRAME = 1 / 60;

/** Runs a scene with no page and no clock, the same bit for bit each time on one adapter. */
export class Runner {
  private nextDraw = 0;

  static async create(device: GPUDevice, scene: Scene): Promise<Runner> {
    const simulation = await Simulation.create(device, scene);
    const { leastIterations, mostIterations } = simulation.scales;
    return new Runner(simulation, leastIterations < mostIterations ? await createSplatDepth(simulation) : undefined);
  }

  private constructor(
    readonly simulation: Simulation,
    private readonly depth?: SplatDepth,
  ) {}

  /** Steps until `time` is within half a step. `afterStep` is awaited. */
  async advanceTo(time: number, afterStep?: () => unknown): Promise<void> {
    const { simulation, depth } = this;
    const middleOfStep = (): number => simulation.time + simulation.timeStep / 2;
    while (middleOfStep() < time) {
      if (depth && middleOfStep() >= this.nextDraw) {
        depth.draw();
        this.nextDraw = (Math.floor(middleOfStep() / FRAME) + 1) * FRAME;
      }
      await simulation.stepRepeatably();
      if (!Number.isFinite(simulation.status.topSpeed)) throw this.blowUp();
      await afterStep?.();
    }
  }

  /** The state, which is sure to be finite. */
  async save(): Promise<State> {
    const state = await this.simulation.save();
    const { position, velocity, density } = state.particles;
    if (![position, velocity, density].every((field) => field.every(Number.isFinite))) throw this.blowUp();
    return state;
  }

  dispose(): void {
    this.depth?.dispose();
    this.simulation.dispose();
  }

  private blowUp(): Error {
    const { time, scene } = this.simulation;
    const cause =
      scene.solver.timeStep === undefined ? 'try a short solver.timeStep' : 'solver.timeStep is probably too long';
    return new Error(`the fluid blew up by ${time.toPrecision(3)} s; ${cause}`);
  }
}
