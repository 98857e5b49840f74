import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { MathUtils, Quaternion, TOUCH, Vector3 } from 'three/webgpu';
import { aimCamera, centrePicture } from '../../render/camera';
import type { Stage } from '../../render/stage';
import { setOrbitAxis } from '../../render/three-internals';
import { type Viewpoint, viewpointOf } from '../../scene/camera';
import type { Scene, Vector } from '../../scene/schema';

/** Gravity that leans further than this is shown as a sideways pull in an upright tank. */
const STEEPEST_TILT = MathUtils.degToRad(60);

export type Size = readonly [width: number, height: number];

/** In normalised device coordinates. */
type Spot = readonly [x: number, y: number];

/** Keeps the stage the size of its canvas, and lets the user orbit its camera. */
export class Viewport {
  readonly controls: OrbitControls;
  /** Called when `frame` has put the camera at a scene's own viewpoint. */
  onAimed: () => void = () => {};
  /** Called when the user has moved the camera, in whatever way. */
  onMoved: () => void = () => {};
  private framed = '';
  private placing = false;
  private middle: Spot = [0, 0];
  private size?: Size;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly stage: Stage,
    private readonly pixelRatioFor: (cssPixels: number) => number,
  ) {
    this.controls = new OrbitControls(stage.camera, canvas);
    this.controls.touches.TWO = TOUCH.DOLLY_ROTATE;
    // The stylesheet picks the cursor, by the tool.
    canvas.style.cursor = '';
    this.controls.addEventListener('change', () => {
      stage.stale = true;
      if (!this.placing) this.onMoved();
    });
    new ResizeObserver(() => this.resize()).observe(canvas);
    this.resize();
  }

  /** Where the camera now is, to a hundredth of the distance to its near plane or better. */
  get viewpoint(): Viewpoint {
    const { position, near } = this.stage.camera;
    const decimals = MathUtils.clamp(2 - Math.floor(Math.log10(near)), 0, 12);
    const rounded = (point: Vector3) => point.toArray().map((part) => Number(part.toFixed(decimals))) as Vector;
    return { position: rounded(position), target: rounded(this.controls.target) };
  }

  /** The pixels that fill the canvas. */
  get ownSize(): Size {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const ratio = this.pixelRatioFor(width * height);
    return [width * ratio, height * ratio];
  }

  /** While it is set, the stage has this many pixels whatever the canvas does, and the picture is centred. */
  get fixedSize(): Size | undefined {
    return this.size;
  }

  set fixedSize(size: Size | undefined) {
    this.size = size;
    this.resize();
  }

  /** Where on the canvas the camera's target is drawn. */
  set centre(centre: Spot) {
    this.middle = centre;
    this.resize();
  }

  /**
   * Moves the camera to the scene's viewpoint, or to the one given, if the scene's or the tank is not the one last framed.
   * It keeps the camera level.
   */
  frame(scene: Scene, from?: Viewpoint): void {
    this.level(scene.gravity);
    const framing = JSON.stringify([viewpointOf(scene), scene.tank.size]);
    if (framing === this.framed) return;
    this.framed = framing;
    this.place(scene, from ?? viewpointOf(scene));
    if (!from) this.onAimed();
  }

  /** Puts the camera at a viewpoint, with limits that suit the scene's tank. */
  place(scene: Scene, camera: Viewpoint): void {
    const { controls, stage } = this;
    aimCamera(stage.camera, { ...scene, camera });
    controls.target.set(...camera.target);
    controls.minDistance = 2 * stage.camera.near;
    controls.maxDistance = Math.max(stage.camera.far / 4, controls.getDistance());
    this.updateControls();
  }

  /** Takes the canvas's size now. Otherwise that happens just before the browser next paints. */
  resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (this.size) this.stage.resize(...this.size, 1);
    else this.stage.resize(width, height, this.pixelRatioFor(width * height));
    centrePicture(this.stage.camera, ...(this.size ? ([0, 0] as const) : this.middle));
  }

  /** The camera turns with gravity, so it is the tank that seems to tilt. */
  private level(gravity: Vector): void {
    const { controls } = this;
    const { camera } = this.stage;
    const up = new Vector3(...gravity).negate().normalize();
    if (up.y < Math.cos(STEEPEST_TILT)) up.set(0, 1, 0);
    if (up.equals(camera.up)) return;
    const turn = new Quaternion().setFromUnitVectors(camera.up, up);
    camera.position.sub(controls.target).applyQuaternion(turn).add(controls.target);
    camera.up.copy(up);
    setOrbitAxis(controls, up);
    this.updateControls();
  }

  private updateControls(): void {
    this.placing = true;
    this.controls.update();
    this.placing = false;
    this.stage.stale = true;
  }
}
