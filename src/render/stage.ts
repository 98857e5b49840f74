import type { WebGPURenderer } from 'three/webgpu';
import type { Simulation } from '../simulation/simulation';
import { Beads } from './beads';
import { createCamera, setAspect } from './camera';
import type { ColourScale } from './colourings';
import type { DrawTimer } from './draw-timer';
import { DrawWatch } from './draw-watch';
import { Resolution } from './resolution';
import { TankCamera } from './tank-camera';
import { createRenderer } from './three-internals';
import { VIEWS, type ViewName } from './views';
import { Water } from './water/water';

/** Draws a simulation on a canvas in one of the views, and shows it the depth for DTVS. */
export class Stage {
  /** It stands in the room, in which the tank may move. */
  readonly camera = createCamera(1);
  /** True from any change until the next `draw`. */
  stale = true;
  /** While it is true, the resolution scale stays as it is. */
  holdScale = false;
  /** While it is false, the scale is 1. */
  scalable = true;
  /** Whether any particle may be selected or dyed. */
  marked = false;
  /** The GPU time of a frame's steps, beside which the drawing has to fit. */
  steppingMs = 0;
  readonly resolution = new Resolution();

  private readonly inTank = new TankCamera();
  private readonly context: GPUCanvasContext;
  private readonly beads: Beads;
  private readonly watch: DrawWatch;
  private compiling?: Promise<Water>;
  private water?: Water;
  private wanted: ViewName = 'particles';
  private simulation?: Simulation;
  private isStill = false;
  private width = 1;
  private height = 1;

  static async create(device: GPUDevice, canvas: HTMLCanvasElement, view: ViewName = VIEWS[0]): Promise<Stage> {
    const stage = new Stage(device, canvas, await createRenderer(device, canvas));
    await stage.setView(view);
    return stage;
  }

  private constructor(
    private readonly device: GPUDevice,
    private readonly canvas: HTMLCanvasElement,
    private readonly renderer: WebGPURenderer,
  ) {
    this.context = renderer.getContext() as unknown as GPUCanvasContext;
    this.beads = new Beads(renderer, this.tankCamera);
    this.watch = new DrawWatch(device, (drawing) => {
      if (this.adapting) this.resolution.learn(drawing, this.steppingMs, this.width * this.height);
    });
  }

  /** The camera in the tank's frame, in which every position is. It is one object, which each `draw` brings up to date. */
  get tankCamera(): TankCamera {
    return this.inTank.follow(this.camera, this.simulation);
  }

  /** The view being drawn. */
  get view(): ViewName {
    return this.water ? this.wanted : 'particles';
  }

  /** The share of the full width and height that is drawn. */
  get scale(): number {
    return this.scaled ? this.resolution.scale : 1;
  }

  /** Says that the fluid is paused. A still picture is drawn in full, however long that takes. */
  set still(still: boolean) {
    if (this.holdScale) return;
    const before = this.scale;
    this.isStill = still;
    if (this.scale !== before) this.stale = true;
  }

  /** The water's shaders compile when they are first wanted, and until then the particles are drawn. */
  async setView(view: ViewName): Promise<void> {
    this.wanted = view;
    if (view !== 'particles') {
      this.compiling ??= Water.create(this.device, this.camera, navigator.gpu.getPreferredCanvasFormat());
      this.water = await this.compiling;
    }
    await this.load();
  }

  /** Fetches and compiles what the view needs for the simulation on show, if that has several fluids. */
  async load(): Promise<void> {
    const { simulation, wanted, water, beads } = this;
    if (simulation) await (wanted === 'particles' ? beads : water)?.load(simulation.scene);
    this.stale = true;
  }

  /** Call it for a new simulation, and again when its scene or the colours change, and then `load`. */
  show(simulation: Simulation, colours: ColourScale): void {
    this.simulation = simulation;
    this.beads.show(simulation, colours);
    this.stale = true;
  }

  /** In CSS pixels. The size takes effect in the next `draw`, since steps until then still read the old depth. */
  resize(width: number, height: number, pixelRatio: number): void {
    const ratio = Math.min(pixelRatio, this.device.limits.maxTextureDimension2D / Math.max(width, height, 1));
    this.width = Math.max(1, Math.round(width * ratio));
    this.height = Math.max(1, Math.round(height * ratio));
    setAspect(this.camera, this.width / this.height);
    this.beads.surroundings.lineWidth.value = Math.max(0.8 * ratio, 0.7);
    this.stale = true;
  }

  draw(timer?: DrawTimer): void {
    const { canvas } = this;
    const width = Math.ceil(this.scale * this.width);
    const height = Math.ceil(this.scale * this.height);
    if (width !== canvas.width || height !== canvas.height) this.renderer.setSize(width, height, false);

    this.inTank.follow(this.camera, this.simulation);
    if (this.view === 'particles') this.beads.draw(width, height, timer);
    else if (timer || !this.adapting || this.watch.busy) this.drawWater(timer);
    else this.watch.follow(this.drawWater);
    this.stale = false;
  }

  private readonly drawWater = (timer?: DrawTimer): void => {
    const { water, simulation, view } = this;
    if (!water || !simulation || view === 'particles') return;
    water.view = view;
    water.marked = this.marked;
    water.draw(simulation, this.context.getCurrentTexture(), timer);
  };

  private get scaled(): boolean {
    return this.scalable && !this.isStill && this.view !== 'particles';
  }

  private get adapting(): boolean {
    return this.scaled && !this.holdScale;
  }
}
