import type { AdapterSummary } from '../../gpu/device';
import type { Probe } from '../../render/probe';
import type { Stage } from '../../render/stage';
import type { Scene } from '../../scene/schema';
import { type Capability, pixelRatioFor } from '../device/capability';
import type { CarryOver } from '../device/carry-over';
import { fetchBuiltIn } from '../running/built-in-scenes';
import type { Edits } from '../running/edits';
import type { Monitor } from '../running/monitor';
import { Player } from '../running/player';
import type { Opening, Run } from '../running/run';
import { type Request, SceneRunner } from '../running/scene-runner';
import { StrategyTuner } from '../running/strategy-tuner';
import { Appearance } from './appearance';
import { bindCommands } from './commands';
import { byId } from './dom';
import type { Feature, FeatureMaker } from './feature';
import { dismissNotice, hint, messageOf, notify, type Progress, startProgress } from './messages';
import { Viewport } from './viewport';

/** What a page draws and computes with. */
export interface Graphics {
  adapter: AdapterSummary;
  capability: Capability;
  device: GPUDevice;
  stage: Stage;
  probe: Probe;
  /** Aborts when the device is of no more use. */
  closed: AbortSignal;
}

/** The page on one device: the parts that every feature works with, and the frame loop. */
export class Page {
  readonly device: GPUDevice;
  readonly adapter: AdapterSummary;
  readonly stage: Stage;
  readonly probe: Probe;
  readonly closed: AbortSignal;
  readonly edits: Edits;
  readonly monitor: Monitor;
  readonly viewport: Viewport;
  readonly appearance: Appearance;
  readonly player: Player;
  readonly runner: SceneRunner;
  /** The drawer that has a side of the window, if any. */
  sideDrawer?: { id: string; setOpen(open: boolean): unknown };
  /** Asked before another scene takes this one's place. */
  mayLeave: () => Promise<boolean> = async () => true;

  private readonly features = new Map<FeatureMaker, Feature>();
  private readonly tuner: StrategyTuner;
  private baking?: Progress;
  private shownOrigin?: Scene;

  constructor(
    { adapter, capability, device, stage, probe, closed }: Graphics,
    { address, edits, monitor, last }: CarryOver,
  ) {
    this.device = device;
    this.adapter = adapter;
    this.stage = stage;
    this.probe = probe;
    this.closed = closed;
    this.edits = edits;
    this.monitor = monitor;
    this.shownOrigin = last?.opening.origin;

    stage.scalable = address.pixelRatio === undefined;
    this.viewport = new Viewport(byId('stage'), stage, (cssPixels) => {
      return address.pixelRatio ?? pixelRatioFor(capability, cssPixels, devicePixelRatio);
    });
    this.appearance = new Appearance(stage, monitor, address);
    this.player = new Player(stage, device.queue, capability.stepBudget);
    this.tuner = new StrategyTuner({
      device,
      adapter: this.adapter,
      player: this.player,
      busy: () => Boolean(this.player.measuring || this.viewport.fixedSize || this.baking || closed.aborted),
      onChosen: () => void this.runner.request({}),
    });
    this.runner = new SceneRunner({
      device,
      particlesFor: capability.particlesFor,
      load: fetchBuiltIn,
      resolve: (scene) => this.tuner.resolve(scene),
      wantsLoads: () => monitor.wantsLoads,
      onProgress: (fraction) => this.showBaking(fraction),
      onSettled: (run, fresh, goesOn) => {
        this.baking?.end();
        this.baking = undefined;
        this.show(run, fresh, goesOn);
      },
      onRefused: (error) => notify(messageOf(error)),
    });

    this.player.paused = address.paused;
    this.player.onFrame = (now) => {
      monitor.read(now, this.player.paused);
      if (!this.player.paused) this.tuner.frame();
    };
    edits.request = (edit) => this.request(edit);
    document.addEventListener('visibilitychange', () => this.player.forgetTime(), { signal: closed });
  }

  /** Whether a comparison has the stage, which then shows other fluids. */
  get locked(): boolean {
    return this.viewport.canvas.inert;
  }

  /** Makes the features, and binds their buttons and keys. */
  install(makers: readonly FeatureMaker[]): void {
    const commands = makers.flatMap((make) => this.feature(make).commands ?? []);
    bindCommands([...commands, ...this.appearance.commands], this.closed);
    if (this.player.paused) hint('Press play, or Space, to start');
  }

  async startFeatures(): Promise<void> {
    for (const feature of this.features.values()) await feature.start?.();
  }

  /** A feature by its maker, which is how one calls on another. */
  feature<Made extends Feature>(make: FeatureMaker<Made>): Made {
    if (!this.features.has(make)) this.features.set(make, make(this));
    return this.features.get(make) as Made;
  }

  /** Passes on what the user has asked for. */
  request(wanted: Request): void {
    if (Object.keys(wanted).length > 0) dismissNotice();
    document.body.ariaBusy = 'true';
    void this.runner.request(wanted).then(() => {
      document.body.ariaBusy = 'false';
    });
  }

  /** Opens a built-in scene or one from a file, once the user has said what is to become of unsaved edits. */
  async open(wanted: string | Opening, source?: string): Promise<void> {
    // A request for nothing puts the panel's list of scenes back.
    this.request((await this.mayLeave()) ? { open: wanted, source } : {});
  }

  /** Starts the fluid again, with the same settings. */
  reset(): void {
    const { run } = this.runner;
    if (!run) return;
    dismissNotice();
    run.solver.reset();
    this.show(run, true);
  }

  /** Runs until the device is of no more use. */
  readonly frame = (now: number): void => {
    const { closed, stage, player } = this;
    if (closed.aborted) return;
    requestAnimationFrame(this.frame);
    stage.still = player.paused;
    // A GPU that is short of time already would take minutes over a bake between frames.
    if (!this.baking || !player.lagging) player.frame(now);
    for (const feature of this.features.values()) feature.update?.(now);
  };

  private showBaking(fraction: number): void {
    this.baking ??= startProgress('Preparing the meshes', () => this.runner.cancel());
    this.baking.update(fraction);
  }

  private show(run: Run, fresh: boolean, goesOn = false): void {
    const { origin, scene, simulation, solver } = run;
    const { viewport, monitor } = this;
    this.edits.follow(run, this.runner.idle);
    this.appearance.show(simulation);
    // The camera must not jump while the tank is being resized.
    const editing = this.sideDrawer?.id === 'editor' && origin === this.shownOrigin;
    viewport.frame(scene, editing ? viewport.viewpoint : undefined);
    this.shownOrigin = origin;
    this.tuner.watch(run);
    byId('scene-name').textContent = scene.name;
    const { marked } = this.stage;
    for (const feature of this.features.values()) feature.show?.(run, fresh);
    if (goesOn) this.stage.marked = marked;
    if (fresh) {
      this.player.play(simulation, solver);
      monitor.watch(run, goesOn ? solver.time : undefined);
    } else monitor.followScene();
  }
}
