import { LinearSRGBColorSpace, Matrix4, Scene, type WebGPURenderer } from 'three/webgpu';
import { workDone } from '../../../gpu/waiting';
import { beginFrame, createRenderer } from '../../../render/three-internals';
import { element } from '../../shell/dom';
import type { Page } from '../../shell/page';

/** A clear canvas over the stage, with the stage's camera. It is sharp at any resolution scale, and in no saved picture. */
export class Overlay {
  readonly scene = new Scene();
  /** True from any change until it is drawn. */
  stale = true;
  private readonly drawnFrom = new Matrix4();
  private drawing = false;

  static async create(page: Page): Promise<Overlay> {
    const canvas = element('canvas', { id: 'overlay', hidden: true });
    const renderer = await createRenderer(page.device, canvas, { alpha: true, antialias: !page.adapter.software });
    renderer.outputColorSpace = LinearSRGBColorSpace;
    page.viewport.canvas.after(canvas);
    return new Overlay(page, canvas, renderer);
  }

  private constructor(
    private readonly page: Page,
    readonly canvas: HTMLCanvasElement,
    private readonly renderer: WebGPURenderer,
  ) {}

  /** While it shows, it takes the pointer from the stage, and the orbit controls with it. */
  set visible(visible: boolean) {
    const { controls, canvas } = this.page.viewport;
    this.canvas.hidden = !visible;
    this.stale = true;
    controls.connect(visible ? this.canvas : canvas);
    // The stylesheet picks the cursors.
    canvas.style.cursor = this.canvas.style.cursor = '';
  }

  /** Call it in every frame. It draws only after a change, and never while its last picture is on the GPU. */
  update(): void {
    const { canvas, renderer, page } = this;
    const camera = page.stage.tankCamera;
    canvas.style.visibility = page.viewport.fixedSize ? 'hidden' : '';
    if (this.drawing || page.viewport.fixedSize) return;
    const ratio = Math.min(devicePixelRatio, 2);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.max(Math.round(side * ratio), 1),
    );
    const resized = width !== canvas.width || height !== canvas.height;
    const from = camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse);
    if (!this.stale && !resized && from.equals(this.drawnFrom)) return;

    if (resized) renderer.setSize(width, height, false);
    beginFrame(renderer);
    renderer.render(this.scene, camera);
    this.drawnFrom.copy(from);
    this.stale = false;
    this.drawing = true;
    const drawn = (): void => {
      this.drawing = false;
    };
    workDone(page.device.queue).then(drawn, drawn);
  }
}
