import { InputError } from '../../scene/errors';
import { isMesh } from '../../scene/mesh';
import type { Scene } from '../../scene/schema';
import { needsRestart, withSettings } from '../../scene/settings';
import { disposeRun, type Opening, type Run, startRun } from './run';

interface RunnerOptions {
  device: GPUDevice;
  /** For scenes that give neither a count nor a spacing. */
  particlesFor(scene: Scene): number;
  load(name: string): Promise<Scene>;
  /** The scene to run for the one asked for; by default that one. */
  resolve?(scene: Scene): Scene;
  /** Whether a new run must measure loads from its first step. */
  wantsLoads?(): boolean;
  /** While meshes bake, from 0 to 1. */
  onProgress?(fraction: number): void;
  /** Called whenever requests have been dealt with, refused ones too. `fresh` says that the run is a new one, and `goesOn` that it has the last one's fluid. */
  onSettled(run: Run, fresh: boolean, goesOn: boolean): void;
  onRefused(error: unknown): void;
}

/** Opens a scene, changes settings, edits, or does all three in that order. `source` names the request in messages. */
export interface Request {
  open?: string | Opening;
  changes?: Record<string, unknown>;
  edit?(scene: Scene, origin: Scene): Scene;
  source?: string;
  /** It changes only obstacles, and puts no mesh in the fluid. So the fluid can go on, even if in a new simulation. */
  keepsFluid?: boolean;
  /** Not called if it is refused or cancelled. */
  onApplied?(): void;
}

type Plan = Opening & { origin: Scene };

interface Accepted {
  plan?: Plan;
  opens: boolean;
  keepsFluid: boolean;
  requests: Request[];
}

/** Why a start was given up: by the user, or for a later request that would undo its work. */
const [CANCELLED, OVERTAKEN] = ['Cancelled', 'Overtaken'].map((why) => new DOMException(why, 'AbortError'));

/** The library knows a scene only as "scene". */
function named(error: unknown, source: string | undefined): unknown {
  if (!(error instanceof InputError) || !source) return error;
  return new InputError(`${source}: ${error.message.replace(/^(scene|settings): /, '')}`);
}

/** Carries out changes one after another. The running scene goes on until its successor is ready, or if it is refused. */
export class SceneRunner {
  run?: Run;
  closed = false;
  private readonly waiting: Request[] = [];
  private working?: Promise<void>;
  private underWay = false;
  private starting?: { controller: AbortController; opens: boolean };

  constructor(private readonly options: RunnerOptions) {}

  /** Whether every request has been dealt with. */
  get idle(): boolean {
    return this.waiting.length === 0 && !this.underWay;
  }

  /** It resolves when no request is left, and never rejects. */
  request(request: Request): Promise<void> {
    if (this.closed) return Promise.resolve();
    this.waiting.push(request);
    if (request.open || (request.edit && !this.starting?.opens)) this.starting?.controller.abort(OVERTAKEN);
    this.working ??= this.work();
    return this.working;
  }

  /** Gives up the scene that is being prepared. */
  cancel(): void {
    this.starting?.controller.abort(CANCELLED);
  }

  /** For a device that is of no more use. The run stays as it is, and nothing more is reported. */
  close(): void {
    this.closed = true;
    this.waiting.length = 0;
    this.cancel();
  }

  /** A built-in scene as it opens on this page. */
  async load(name: string): Promise<Scene> {
    return this.withCount(await this.options.load(name));
  }

  private async work(): Promise<void> {
    let singly = 0;
    while (this.waiting.length > 0) {
      const before = this.run;
      this.underWay = true;
      // Whatever came during the last change is done as one, so a dragged slider builds no backlog.
      const accepted = await this.accept(this.waiting.splice(0, singly-- > 0 ? 1 : this.waiting.length));
      try {
        await this.carryOut(accepted);
        const lastOpened = accepted.requests.findLastIndex(({ open }) => open);
        for (const { onApplied } of accepted.requests.slice(Math.max(lastOpened, 0))) onApplied?.();
      } catch (error) {
        if (this.closed) break;
        if (error === OVERTAKEN || (error !== CANCELLED && accepted.requests.length > 1)) {
          // One of several that cannot run must not take the others with it.
          singly = error === OVERTAKEN ? 0 : accepted.requests.length;
          this.waiting.unshift(...accepted.requests);
          continue;
        }
        if (error !== CANCELLED) this.options.onRefused(named(error, accepted.requests[0]?.source));
      }
      this.underWay = false;
      if (this.run && !this.closed) this.options.onSettled(this.run, this.run !== before, accepted.keepsFluid);
      if (before && before !== this.run) disposeRun(before);
    }
    this.working = undefined;
  }

  /** What the valid ones among the requests come to. */
  private async accept(batch: Request[]): Promise<Accepted> {
    let plan: Plan | undefined = this.run;
    const requests: Request[] = [];
    let keepsFluid = true;
    for (const request of batch) {
      const { open, changes = {}, edit, source } = request;
      try {
        const base = typeof open === 'string' ? await this.builtIn(open, plan) : (open ?? plan);
        if (!base) continue;
        const origin = base.origin ?? this.withCount(base.scene);
        const changed = withSettings(base.scene, changes, source);
        const scene = this.withCount(edit?.(changed, origin) ?? changed);
        const state = base.state && !needsRestart(base.scene, scene) ? base.state : undefined;
        keepsFluid &&= !open && (request.keepsFluid || !needsRestart(base.scene, scene));
        plan = { ...base, origin, scene, state };
        requests.push(request);
      } catch (error) {
        if (!this.closed) this.options.onRefused(error);
      }
    }
    return {
      plan: requests.length > 0 ? plan : undefined,
      opens: requests.some(({ open }) => open),
      keepsFluid,
      requests,
    };
  }

  private async carryOut({ plan, opens, keepsFluid }: Accepted): Promise<void> {
    if (!plan) return;
    const { run } = this;
    const { state, ...about } = plan;
    const resolved = this.options.resolve?.(plan.scene) ?? plan.scene;
    if (run && !opens && !needsRestart(run.scene, plan.scene)) {
      await run.solver.configure(resolved);
      run.scene = plan.scene;
      return;
    }
    const controller = new AbortController();
    const { signal } = controller;
    // Only a bake takes long enough to be worth giving up.
    const onProgress = (fraction: number): void => {
      this.starting = { controller, opens };
      if (this.closed) this.cancel();
      else this.options.onProgress?.(fraction);
    };
    if (plan.scene.obstacles.some(isMesh)) onProgress(0);
    const options = { onProgress, signal, measuresLoads: this.options.wantsLoads?.() };
    const from = keepsFluid ? run?.simulation : state;
    try {
      this.run = { ...about, ...(await startRun(this.options.device, resolved, from, options)) };
    } catch (error) {
      throw signal.reason ?? error;
    } finally {
      this.starting = undefined;
    }
  }

  /** A count that the user chose for the scene before goes on to one that has none of its own. */
  private async builtIn(name: string, before?: Plan): Promise<Opening> {
    const loaded = await this.options.load(name);
    const origin = this.withCount(loaded);
    const { particles } = before?.scene ?? {};
    const inherits = origin !== loaded && particles !== undefined && particles !== before?.origin.particles;
    return { name, builtIn: true, origin, scene: inherits ? { ...origin, particles } : origin };
  }

  private withCount(scene: Scene): Scene {
    return (scene.particles ?? scene.spacing) ? scene : { ...scene, particles: this.options.particlesFor(scene) };
  }
}
