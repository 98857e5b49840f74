import type { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { Vector2 } from 'three/webgpu';
import type { Gesture } from '../tools/gesture';
import { Pointer } from '../tools/pointer';

/** CSS pixels that a pointer may wander in a click. */
const SLACK = 6;

interface PointerActions {
  /** Says whether a handle is at the spot. */
  hover(spot: Vector2): boolean;
  grab(spot: Vector2): Gesture | undefined;
  /** `again` says that the last click was on the same spot. */
  click(spot: Vector2, again: boolean): void;
}

/** The pointer on the editor's canvas: it drags a handle, clicks on a part, or else orbits. It gives a way to cancel a drag. */
export function bindPointer(canvas: HTMLCanvasElement, controls: OrbitControls, actions: PointerActions): () => void {
  const pixelsOf = ({ x, y }: Vector2) => new Vector2(x * canvas.clientWidth, y * canvas.clientHeight).divideScalar(2);
  const near = (a: Vector2, b?: Vector2): boolean => Boolean(b && pixelsOf(a).distanceTo(pixelsOf(b)) < SLACK);
  let pressed: { spot: Vector2; pixel: Vector2 } | undefined;
  let lastClick: Vector2 | undefined;
  const pixel = new Vector2();

  canvas.addEventListener('pointerdown', ({ clientX, clientY }) => {
    // A number that is still being typed applies first.
    (document.activeElement as HTMLElement | null)?.blur();
    pressed = undefined;
    pixel.set(clientX, clientY);
  });
  canvas.addEventListener('pointermove', ({ clientX, clientY }) => {
    if (pressed && pixel.set(clientX, clientY).distanceTo(pressed.pixel) > SLACK) pressed = undefined;
  });

  const pointer = new Pointer({
    canvas,
    controls,
    begin(spot) {
      pressed = { spot: spot.clone(), pixel: pixel.clone() };
      const drag = actions.grab(spot);
      // Handles cover small parts, so a click on one is still a click.
      return drag && { ...drag, move: (to) => pressed || drag.move(to) };
    },
    point: (spot, down) => spot && !down && canvas.classList.toggle('over-handle', actions.hover(spot)),
  });

  canvas.addEventListener('pointerup', () => {
    if (pressed) actions.click(pressed.spot, near(pressed.spot, lastClick));
    lastClick = pressed?.spot;
    pressed = undefined;
  });
  return () => pointer.cancel();
}
