import { MathUtils, Matrix4, Quaternion, Vector3 } from 'three/webgpu';
import { viewpointOf } from '../../../scene/camera';
import { sweepOf } from '../../../scene/motion/room';
import type { Scene } from '../../../scene/schema';
import type { Run } from '../../running/run';
import type { Command } from '../../shell/commands';
import { remSize } from '../../shell/dom';
import type { Page } from '../../shell/page';
import { type Aperture, fitTank } from './fit';
import { freeRectangles, type Rectangle } from './free-space';

/** What stays over the stage. Hints and cards come and go, and must not move the picture. */
const OVERLAYS =
  '#title > :is(h1, nav), #tools, #toolbar, #toggle-settings, #panel > .lil-root, #figures, #legend, #views';

/** In rem. */
const MARGIN = 0.8;

const UP = new Vector3(0, 1, 0);

/** Towards the camera. From straight above, the orbit controls could not tell which way round the tank is. */
const DIRECTIONS = { side: new Vector3(0, 0, 1), top: new Vector3(0, 1, 0.01) };

type View = 'start' | keyof typeof DIRECTIONS;

function directionOf(scene: Scene): Vector3 {
  const { position, target } = viewpointOf(scene);
  return new Vector3(...position).sub(new Vector3(...target));
}

const lookingFrom = (direction: Vector3, up: Vector3): Quaternion =>
  new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(direction, new Vector3(), up));

/** Whether a person chose the camera. A built-in or imported scene's was set for another window, and gives only a direction. */
function hasOwnCamera(run: Run): boolean {
  const { camera } = run.scene;
  const asOpened = JSON.stringify(camera) === JSON.stringify(run.origin.camera);
  return Boolean(camera.position ?? camera.target) && !(asOpened && (run.builtIn || run.imported));
}

/** Centres the picture on the free part of the window, and keeps the tank fitted to it until the user moves the camera. */
export class Framing {
  readonly commands: Command[] = [
    { button: 'view-start', keys: ['7'], run: () => this.look('start') },
    { button: 'view-side', keys: ['8'], run: () => this.look('side') },
    { button: 'view-top', keys: ['9'], run: () => this.look('top') },
  ];
  /** The view that is kept fitted. There is none while the camera is the user's. */
  private view?: View;
  private layoutChanged = true;
  private framed?: Scene;
  /** The stage's box and the free part of it that were last used, as JSON. */
  private used = { whole: '', room: '' };

  constructor(private readonly page: Page) {
    const { viewport, runner, closed } = page;
    viewport.onMoved = () => {
      this.view = undefined;
    };
    viewport.onAimed = () => {
      this.view = undefined;
      this.used.whole = '';
      if (runner.run && !hasOwnCamera(runner.run)) this.look('start');
    };
    const sizes = new ResizeObserver(() => {
      this.layoutChanged = true;
      this.update();
    });
    // The panel may be in its sheet for now.
    for (const each of document.querySelectorAll(`#stage, #setting-rows, ${OVERLAYS}`)) sizes.observe(each);
    closed.addEventListener('abort', () => sizes.disconnect());
  }

  /** The camera to store with the scene. While the page has chosen it, it is left for the next window to fit. */
  cameraToKeep({ builtIn, origin: { camera } }: Run): Scene['camera'] {
    const fitsAgain = this.view === 'start' && (builtIn || !(camera.position ?? camera.target));
    return fitsAgain ? camera : this.page.viewport.viewpoint;
  }

  /** A comparison that starts as its drawer opens must find the camera in place. */
  show(): void {
    this.layoutChanged = true;
    this.update();
  }

  update(): void {
    const { runner, viewport, stage, locked } = this.page;
    if (!this.layoutChanged || !runner.run || locked || viewport.fixedSize) return;
    this.layoutChanged = false;
    const resized = JSON.stringify(viewport.canvas.getBoundingClientRect()) !== this.used.whole;
    // A picture that the user has composed does not move as the panel folds.
    const followsPanel = this.view && JSON.stringify(this.roomFor(this.framed ?? runner.run.scene)) !== this.used.room;
    if (resized || followsPanel) this.frame(runner.run.scene, stage.camera.quaternion);
  }

  private look(view: View): void {
    const { runner, stage } = this.page;
    if (!runner.run) return;
    const { up } = stage.camera;
    const upright = view === 'start' ? directionOf(runner.run.origin) : DIRECTIONS[view].clone();
    this.view = view;
    this.frame(runner.run.scene, lookingFrom(upright.applyQuaternion(new Quaternion().setFromUnitVectors(UP, up)), up));
  }

  private frame(scene: Scene, orientation: Quaternion): void {
    const { viewport } = this.page;
    const whole = viewport.canvas.getBoundingClientRect();
    const { left, top, width, height } = whole;
    if (width === 0 || height === 0) return;
    viewport.resize();
    const room = this.roomFor(scene);
    this.framed = scene;
    this.used = { whole: JSON.stringify(whole), room: JSON.stringify(room) };
    viewport.centre = [
      (room.left + room.right - 2 * left) / width - 1,
      1 - (room.top + room.bottom - 2 * top) / height,
    ];
    if (this.view) viewport.place(scene, fitTank(sweepOf(scene), orientation, this.apertureOf(room)));
  }

  /** The free rectangle that shows the tank largest. It does not depend on the camera, so a link shows what its sender saw. */
  private roomFor(scene: Scene): Rectangle {
    const boxes = [...document.querySelectorAll(OVERLAYS)].map((overlay) => overlay.getBoundingClientRect());
    const covered = boxes.filter(({ width }) => width > 0);
    const rooms = freeRectangles(this.page.viewport.canvas.getBoundingClientRect(), covered, MARGIN * remSize());
    const usual = lookingFrom(directionOf({ ...scene, camera: {} }), UP);
    const distances = rooms.map((room) => fitTank(sweepOf(scene), usual, this.apertureOf(room)).distance);
    return rooms[Math.max(distances.indexOf(Math.min(...distances)), 0)];
  }

  private apertureOf({ left, top, right, bottom }: Rectangle): Aperture {
    const { viewport, stage } = this.page;
    const perPixel = Math.tan(MathUtils.degToRad(stage.camera.fov / 2)) / viewport.canvas.clientHeight;
    return [(right - left) * perPixel, (bottom - top) * perPixel];
  }
}
