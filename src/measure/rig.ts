import type { PerspectiveCamera } from 'three/webgpu';
import type { Timer } from '../gpu/timer';
import { workDone } from '../gpu/waiting';
import { aimCamera } from '../render/camera';
import { viewpointOf } from '../scene/camera';
import type { Scene, Vector } from '../scene/schema';
import { Simulation, type SimulationOptions, type State } from '../simulation/simulation';
import type { Sample } from './results';
import { createMeter, type Meter } from './statistics';
import { createSurfaceMeter, type SurfaceMeter } from './surface-error';

/** How far the camera goes round its target in the timed frames, in radians. */
const SWEEP = Math.PI / 6;

/** Draws a simulation and shows it the depth: the page's stage, or `createSplatDepth`. */
export interface Screen {
  camera: PerspectiveCamera;
  draw(timer?: Timer): void;
  dispose(): void;
}

export type ScreenMaker = (simulation: Simulation) => Promise<Screen>;

/** A simulation with what draws and measures it. Variants that have the same particles take turns on one. */
export class Rig {
  static async create(
    device: GPUDevice,
    scene: Scene,
    screenFor: ScreenMaker,
    options?: SimulationOptions,
  ): Promise<Rig> {
    const simulation = await Simulation.create(device, scene, options);
    const parts = [screenFor(simulation), createMeter(simulation), createSurfaceMeter(simulation)] as const;
    try {
      return new Rig(simulation, ...(await Promise.all(parts)));
    } catch (error) {
      for (const part of await Promise.allSettled(parts)) if (part.status === 'fulfilled') part.value.dispose();
      simulation.dispose();
      throw error;
    }
  }

  private constructor(
    readonly simulation: Simulation,
    private readonly screen: Screen,
    private readonly meter: Meter,
    private readonly surface: SurfaceMeter,
  ) {}

  /** Takes up a variant at its start, with the first depth drawn and the GPU idle. */
  async load(scene: Scene, state: State): Promise<void> {
    await this.simulation.configure(scene);
    this.simulation.restore(state);
    this.draw();
    await workDone(this.simulation.device.queue);
  }

  /** From the start of the camera's path. */
  draw(): void {
    this.aim(0);
    this.screen.draw();
  }

  /** One step and one picture, each timed alone, from `along` the camera's path (0 to 1). The errors are not timed. */
  async frame(timer: Timer, along: number): Promise<Sample> {
    const step = await timer.time(() => this.simulation.step(1, timer.stagesIn));
    this.aim(along);
    const drawing = await timer.time(() => this.screen.draw(timer));
    const [reading, surfaceError] = await Promise.all([this.meter.read(), this.surface.read()]);
    if (!reading) throw new Error('The graphics device was lost');
    const sound = (error: number): number => (reading.notFinite > 0 ? Number.NaN : error);
    const errors = { densityError: sound(reading.meanCompression), surfaceError: sound(surfaceError) };
    return { step, drawing, ...errors, iterations: reading.meanIterations };
  }

  dispose(): void {
    for (const part of [this.screen, this.meter, this.surface, this.simulation]) part.dispose();
  }

  private aim(along: number): void {
    const { scene } = this.simulation;
    const { position: from, target } = viewpointOf(scene);
    const [x, z] = [from[0] - target[0], from[2] - target[2]];
    const [cos, sin] = [Math.cos(SWEEP * along), Math.sin(SWEEP * along)];
    const position: Vector = [target[0] + x * cos - z * sin, from[1], target[2] + x * sin + z * cos];
    aimCamera(this.screen.camera, { ...scene, camera: { position, target } });
  }
}
