import type { Vector } from '../../../scene/schema';
import { isShortcut, takesCommands } from '../../shell/commands';

/** The axis and the direction of each key. With Shift, up and down are along y. */
const NUDGES: Record<string, [axis: number, sign: number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [2, -1],
  ArrowDown: [2, 1],
  PageUp: [1, 1],
  PageDown: [1, -1],
};

/** A field undoes its own typing. */
const isTyping = ({ target, key }: KeyboardEvent): boolean =>
  key !== 's' && target instanceof HTMLElement && target.matches('[type=text]:not(#editor .fields *), .typing');

/** Escape works from the editor's own fields too, and is left to any other drawer that has the focus. */
function isForEditor(event: KeyboardEvent): boolean {
  const drawer = event.target instanceof Element && event.target.closest('body > section');
  if (event.key !== 'Escape' || !drawer) return isShortcut(event);
  return drawer.id === 'editor' && takesCommands();
}

export interface Nudging {
  to(presses: Vector): void;
  end(): void;
}

interface KeyActions {
  active(): boolean;
  /** Nothing, if the arrows are left to the camera. */
  beginNudging(): Nudging | undefined;
  /** By `KeyboardEvent.key` in lower case, after `ctrl+` and `shift+` for chords. */
  keys: Record<string, () => void>;
}

/** The editor's keys, which come before the page's. Arrows preview while they are held, and apply when they are let go. */
export function bindKeys({ active, beginNudging, keys }: KeyActions, signal: AbortSignal): void {
  let held: { nudging: Nudging; presses: Vector } | undefined;

  const nudge = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const nudging = held?.nudging ?? beginNudging();
    if (!nudging) return false;
    held ??= { nudging, presses: [0, 0, 0] };
    const [axis, sign] = NUDGES[key];
    if (shiftKey && axis === 2) held.presses[1] -= sign;
    else held.presses[axis] += sign;
    nudging.to(held.presses);
    return true;
  };
  const release = (): void => {
    held?.nudging.end();
    held = undefined;
  };

  const take = (event: KeyboardEvent): boolean => {
    const chord = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (!active() || !(chord ? takesCommands() && !isTyping(event) : isForEditor(event))) return false;
    if (!chord && event.key in NUDGES) return nudge(event);
    const action = keys[`${chord ? `ctrl+${event.shiftKey ? 'shift+' : ''}` : ''}${event.key.toLowerCase()}`];
    if (!action) return false;
    release();
    // What is being typed is entered before it is saved.
    if (chord && event.target instanceof HTMLElement && event.target.matches('.typing')) event.target.blur();
    if (!event.repeat || chord) action();
    return true;
  };
  const onKey = (event: KeyboardEvent): void => {
    if (!take(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('keydown', onKey, { capture: true, signal });
  addEventListener('keyup', ({ key }) => key in NUDGES && release(), { signal });
  addEventListener('blur', release, { signal });
}
