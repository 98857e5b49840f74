import type { Vector2 } from 'three/webgpu';
import { byId } from '../../shell/dom';
import type { Tool } from './tools';

/** The mark on the picture that follows the pointer, or the arrow keys' cursor. */
export class Ring {
  pressed = false;
  private readonly mark = byId('ring');

  /** Without a spot, it is hidden. */
  place(spot: Vector2 | undefined, pressed: boolean): void {
    this.pressed = this.mark.classList.toggle('pressed', pressed);
    this.mark.hidden = !spot;
    if (spot) this.mark.style.translate = `${50 * spot.x}cqw ${-50 * spot.y}cqh`;
  }

  /** Takes the look of the tool that a drag from here would use. */
  promise(tool: Tool): void {
    this.mark.dataset.over = tool;
  }
}
