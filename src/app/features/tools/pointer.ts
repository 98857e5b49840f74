import type { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { Vector2 } from 'three/webgpu';
import type { Gesture } from './gesture';

interface PointerOptions {
  canvas: HTMLCanvasElement;
  controls: OrbitControls;
  /** What a drag from here does. With no gesture it orbits. A promise is for when the GPU must be asked. */
  begin(spot: Vector2): Gesture | Promise<Gesture | undefined> | undefined;
  /** Where the pointer is, pressed or not; nowhere once it has left. */
  point(spot: Vector2 | undefined, pressed: boolean): void;
}

interface Drag {
  id: number;
  gesture?: Gesture;
  last: Vector2;
  released: boolean;
}

/** Shares the first button, pen or finger between gestures and the orbit controls, which keep all the others. */
export class Pointer {
  private drag?: Drag;

  constructor(private readonly options: PointerOptions) {
    const { canvas, point } = options;
    canvas.addEventListener('pointerdown', (event) => void this.press(event));
    canvas.addEventListener('pointermove', (event) => this.move(event));
    canvas.addEventListener('pointerup', (event) => this.release(event));
    canvas.addEventListener('pointercancel', () => this.cancel());
    canvas.addEventListener('pointerleave', () => point(undefined, false));
  }

  cancel(): void {
    this.drag?.gesture?.cancel?.();
    this.drag = undefined;
    this.options.controls.rotateSpeed = 1;
    this.options.point(undefined, false);
  }

  private async press(event: PointerEvent): Promise<void> {
    const { controls, canvas, begin } = this.options;
    this.cancel();
    if (!event.isPrimary || event.button !== 0 || event.shiftKey || event.ctrlKey || event.metaKey) return;
    const start = this.spotOf(event);
    const begun = begin(start);
    if (!begun) return;
    const drag: Drag = { id: event.pointerId, last: start.clone(), released: false };
    this.drag = drag;
    // The controls go on tracking the pointer, so that they can take over at any moment.
    controls.rotateSpeed = 0;

    drag.gesture = begun instanceof Promise ? await begun : begun;
    if (this.drag !== drag) return drag.gesture?.cancel?.();
    if (drag.gesture) {
      if (!drag.last.equals(start)) drag.gesture.move(drag.last);
      if (drag.released) drag.gesture.end?.();
      else this.options.point(drag.last, true);
      return;
    }
    // The controls make a full turn for a drag as long as the canvas is high.
    controls.rotateLeft((Math.PI * (drag.last.x - start.x) * canvas.clientWidth) / canvas.clientHeight);
    controls.rotateUp(Math.PI * (start.y - drag.last.y));
    this.cancel();
  }

  private move(event: PointerEvent): void {
    const { drag } = this;
    const spot = this.spotOf(event);
    if (drag?.id === event.pointerId && !drag.released) {
      drag.last = spot;
      drag.gesture?.move(spot);
      if (drag.gesture) this.options.point(spot, true);
    } else if (event.buttons === 0) this.options.point(spot, false);
  }

  private release({ pointerId }: PointerEvent): void {
    const { drag } = this;
    if (drag?.id !== pointerId || drag.released) return;
    drag.released = true;
    drag.gesture?.end?.();
    this.options.point(undefined, false);
  }

  private spotOf({ clientX, clientY }: PointerEvent): Vector2 {
    const { left, top, width, height } = this.options.canvas.getBoundingClientRect();
    return new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height);
  }
}
