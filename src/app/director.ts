import { createMeter, type Meter } from '../measure/statistics';
import { InputError } from '../scene/errors';
import type { Scene } from '../scene/schema';
import { needsRestart, withSettings } from '../scene/settings';
import { Simulation } from '../simulation/simulation';

/** A simulation with its meter, and the built-in scene that it started from. */
export interface Run {
  name: string;
  /** That scene as it opens on this page, with nothing changed. */
  origin: Scene;
  /** As it was asked for. The simulation's own has the page's choice in place of `auto`. */
  scene: Scene;
  simulation: Simulation;
  meter: Meter;
}

export interface DirectorOptions {
  device: GPUDevice;
  /** For scenes that give neither a count nor a spacing. */
  particles: number;
  load(name: string): Promise<Scene>;
  /** The scene to run for the one asked for; by default that one. */
  resolve?(scene: Scene): Scene;
  /** Called whenever requests have been dealt with, refused ones too. `fresh` says that the run is a new one. */
  onSettled(run: Run, fresh: boolean): void;
  onRefused(error: unknown): void;
}

/** Opens a built-in scene, changes settings, or both. `source` names the request in messages. */
export interface Request {
  open?: string;
  changes?: Record<string, unknown>;
  source?: string;
}

/** Carries out changes one after another. The running scene goes on until its successor is ready, or if it is refused. */
export class Director {
  run?: Run;
  private readonly waiting: Request[] = [];
  private working?: Promise<void>;

  constructor(private readonly options: DirectorOptions) {}

  /** It resolves when no request is left, and never rejects. */
  request(request: Request): Promise<void> {
    this.waiting.push(request);
    this.working ??= this.work();
    return this.working;
  }

  private async work(): Promise<void> {
    while (this.waiting.length > 0) {
      const before = this.run;
      // Whatever came during the last change is done as one, so a dragged slider builds no backlog.
      await this.carryOut(this.waiting.splice(0)).catch(this.options.onRefused);
      if (this.run) this.options.onSettled(this.run, this.run !== before);
      if (this.run === before) continue;
      before?.meter.dispose();
      before?.simulation.dispose();
    }
    this.working = undefined;
  }

  private async carryOut(requests: Request[]): Promise<void> {
    const { run, options } = this;
    let scene = run?.scene;
    let origin = run?.origin;
    let opened: string | undefined;
    for (const { open, changes = {}, source } of requests) {
      try {
        const base = open === undefined ? scene : await options.load(open);
        scene = base && this.withCount(withSettings(base, changes, source));
        opened = open ?? opened;
        if (base && open !== undefined) origin = this.withCount(base);
      } catch (error) {
        options.onRefused(error);
      }
    }

    const name = opened ?? run?.name;
    if (!scene || !origin || name === undefined || scene === run?.scene) return;
    const resolved = options.resolve?.(scene) ?? scene;
    if (run && !opened && !needsRestart(run.scene, scene)) {
      await run.simulation.configure(resolved);
      run.scene = scene;
    } else this.run = { name, origin, scene, ...(await this.start(resolved)) };
  }

  private withCount(scene: Scene): Scene {
    return (scene.particles ?? scene.spacing) ? scene : { ...scene, particles: this.options.particles };
  }

  private async start(scene: Scene): Promise<Pick<Run, 'simulation' | 'meter'>> {
    const { device } = this.options;
    device.pushErrorScope('out-of-memory');
    const created = Simulation.create(device, scene);
    await created.catch(() => {});
    const shortage = await device.popErrorScope();
    const simulation = await created;
    if (!shortage) return { simulation, meter: await createMeter(simulation) };
    simulation.dispose();
    throw new InputError(`This GPU has too little memory for ${simulation.capacity.toLocaleString('en')} particles`);
  }
}
