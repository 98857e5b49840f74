import { TransformControls } from 'three/addons/controls/TransformControls.js';
import { type Camera, Group, Object3D, Quaternion, type Vector2 } from 'three/webgpu';
import { perAxis } from '../../../scene/shapes';
import type { Gesture } from '../tools/gesture';
import { onScreen } from './ghosts';
import type { Kind } from './parts';
import type { Pose } from './shapes';
import type { Mode, Transform } from './transform';

/** The gizmo's length in CSS pixels is about an eighth of its `size` times the picture's height. */
const LENGTH = 85;

/** A drag of the middle handle over this many CSS pixels doubles or halves a part. */
const DOUBLING = 120;

/** What a drag reports to. */
export interface Dragging {
  /** What turns snap to, in radians. */
  angle: number;
  to(transform: Transform): void;
  end(): void;
  cancel(): void;
}

/** The controls want only these of an event. A move is button -1. */
const pointerAt = ({ x, y }: Vector2, button = 0) => ({ x, y, button }) as PointerEvent;

/** three.js's TransformControls, on a stand-in for the selected part, and driven by the page's gestures. */
export class Gizmo extends Group {
  private readonly controls: TransformControls;
  private readonly standIn = new Object3D();

  constructor(
    camera: Camera,
    private readonly canvas: HTMLElement,
    onChange: () => void,
  ) {
    super();
    this.controls = new TransformControls(camera);
    this.controls.setColors(onScreen(0xff6b6b), onScreen(0x6fe36f), onScreen(0x6b9bff), onScreen(0xffe14d));
    Object.assign(this.controls, { showE: false, showXYZE: false }).addEventListener('change', onChange);
    this.add(this.standIn, this.controls.getHelper());
  }

  show(target?: { pose: Pose; kind: Kind; mode: Mode }): void {
    const { controls, standIn } = this;
    if (controls.dragging) return;
    if (!target) return void controls.detach();
    const { pose, kind, mode } = target;
    standIn.position.set(...pose.centre);
    standIn.quaternion.copy(pose.turn ?? new Quaternion());
    standIn.scale.setScalar(1);
    Object.assign(controls, { mode, showY: kind !== 'gauge', showZ: kind !== 'emitter' || mode !== 'scale' });
    controls.attach(standIn);
  }

  /** Keeps its size on the screen. */
  fit(): void {
    this.controls.size = (8 * LENGTH) / Math.max(this.canvas.clientHeight, 8 * LENGTH * 0.6);
  }

  /** Lights the handle at a spot, and says whether there is one. */
  hover(spot: Vector2): boolean {
    this.updateMatrixWorld(true);
    this.controls.pointerHover(pointerAt(spot));
    return this.controls.axis !== null;
  }

  /** A drag of the handle at a spot, if there is one. */
  grab(spot: Vector2, begin: () => Dragging): Gesture | undefined {
    const { controls, standIn, canvas } = this;
    if (!this.hover(spot)) return undefined;
    // The plane that the pointer slides on follows the handle.
    this.updateMatrixWorld(true);
    controls.pointerDown(pointerAt(spot));
    const [from, start, dragging] = [spot.clone(), standIn.clone(), begin()];
    controls.rotationSnap = dragging.angle;

    const transformTo = ({ x, y }: Vector2): Transform => {
      const { mode, axis } = controls;
      if (mode === 'translate') return { mode, shift: standIn.position.clone().sub(start.position).toArray() };
      if (mode === 'rotate')
        return { mode, turn: standIn.quaternion.clone().multiply(start.quaternion.clone().invert()) };
      // The controls divide by the distance from the centre, which for the middle handle is next to nothing.
      const pixels = ((x - from.x) * canvas.clientWidth + (y - from.y) * canvas.clientHeight) / 2;
      return { mode, factors: axis === 'XYZ' ? perAxis(() => 2 ** (pixels / DOUBLING)) : standIn.scale.toArray() };
    };
    const release = (then: () => void) => (): void => {
      if (!controls.dragging) return;
      controls.pointerUp(null);
      then();
    };
    return {
      move: (to) => {
        if (!controls.dragging) return;
        this.updateMatrixWorld(true);
        controls.pointerMove(pointerAt(to, -1));
        dragging.to(transformTo(to));
      },
      end: release(dragging.end),
      cancel: release(dragging.cancel),
    };
  }
}
