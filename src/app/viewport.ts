import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { aimCamera } from '../render/camera';
import type { Stage } from '../render/stage';
import { viewpointOf } from '../scene/camera';
import type { Scene } from '../scene/schema';

/** The part of its width by which a wide picture moves left, out from under the panel. */
const PANEL_SHIFT = 0.06;

/** Keeps the stage the size of its canvas, and lets the user orbit its camera. */
export class Viewport {
  readonly controls: OrbitControls;
  private framed = '';

  constructor(
    canvas: HTMLCanvasElement,
    private readonly stage: Stage,
    pixelRatioFor: (cssPixels: number) => number,
  ) {
    this.controls = new OrbitControls(stage.camera, canvas);
    this.controls.listenToKeyEvents(canvas);
    this.controls.addEventListener('change', () => {
      stage.stale = true;
    });

    const fit = (): void => {
      const { clientWidth: width, clientHeight: height } = canvas;
      stage.resize(width, height, pixelRatioFor(width * height), width > height ? PANEL_SHIFT * width : 0);
    };
    new ResizeObserver(fit).observe(canvas);
    fit();
  }

  /** Moves the camera to the scene's viewpoint, if that or the tank is not the one last framed. */
  frame(scene: Scene): void {
    const viewpoint = viewpointOf(scene);
    const framing = JSON.stringify([viewpoint, scene.tank.size]);
    if (framing === this.framed) return;
    this.framed = framing;
    const { controls, stage } = this;
    aimCamera(stage.camera, scene);
    controls.target.set(...viewpoint.target);
    controls.minDistance = 2 * stage.camera.near;
    controls.maxDistance = Math.max(stage.camera.far / 4, controls.getDistance());
    controls.update();
  }
}
