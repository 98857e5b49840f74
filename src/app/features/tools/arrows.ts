import type { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { Vector2 } from 'three/webgpu';
import { isShortcut } from '../../shell/commands';
import type { Gesture } from './gesture';

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** For each press or repeat of a key: radians, pixels, and halves of the picture's height. */
const TURN = 0.05;
const PAN = 14;
const STRIDE = 0.05;

interface ArrowsOptions {
  canvas: HTMLCanvasElement;
  controls: OrbitControls;
  /** Removes the listeners. */
  signal: AbortSignal;
  /** Whether the arrows are for the camera, and not for a tool. */
  orbiting(): boolean;
  /** Whether a gesture lasts until Enter, and not just while a key is down. */
  lasting(): boolean;
  begin(spot: Vector2): Gesture | undefined;
  point(spot: Vector2, pressed: boolean): void;
}

/** The arrow keys, which turn the camera or drag a cursor of their own. With Shift they pan, or move without dragging. */
export class Arrows {
  private readonly cursor = new Vector2();
  private gesture?: Gesture;

  constructor(private readonly options: ArrowsOptions) {
    const { signal } = options;
    const onKey = (event: KeyboardEvent): void => {
      // Drawers scroll by the arrows.
      if (!isShortcut(event) || (event.target as Element).closest?.('#lab, #plots, #panel, #settings')) return;
      if (event.key in ARROWS) this.press(...ARROWS[event.key], event.shiftKey);
      else if (event.key === 'Enter' && this.gesture) this.end();
      else return;
      event.preventDefault();
    };
    addEventListener('keydown', onKey, { signal });
    addEventListener('keyup', ({ key }) => key in ARROWS && !options.lasting() && this.end(), { signal });
    addEventListener('blur', () => this.cancel(), { signal });
  }

  cancel(): void {
    this.gesture?.cancel?.();
    this.gesture = undefined;
  }

  private press(x: number, y: number, shifted: boolean): void {
    const { canvas, controls, orbiting, begin, point } = this.options;
    if (orbiting()) {
      if (shifted) controls.pan(PAN * x, -PAN * y);
      else if (x) controls.rotateLeft(TURN * x);
      else controls.rotateUp(-TURN * y);
      return;
    }
    if (shifted) this.end();
    else this.gesture ??= begin(this.cursor);
    const stride = new Vector2((x * canvas.clientHeight) / canvas.clientWidth, y);
    this.cursor.addScaledVector(stride, STRIDE).clampScalar(-1, 1);
    this.gesture?.move(this.cursor);
    point(this.cursor, !shifted);
  }

  private end(): void {
    if (!this.gesture) return;
    this.gesture.end?.();
    this.gesture = undefined;
    this.options.point(this.cursor, false);
  }
}
