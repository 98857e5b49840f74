import { byId } from './dom';
import type { Player } from './player';

export interface ToolbarActions {
  reset(): void;
  togglePlots(): void;
  toggleLab(): void;
  nextColouring(): void;
}

/** The buttons under the stage, and their keys. */
export class Toolbar {
  private readonly pause = byId('pause');
  private readonly slow = byId('slow');
  private shownPaused = false;

  constructor(
    private readonly player: Player,
    { reset, togglePlots, toggleLab, nextColouring }: ToolbarActions,
  ) {
    const togglePause = (): void => {
      player.paused = !player.paused;
    };
    const toggleSlow = (): void => {
      player.slow = !player.slow;
      this.slow.ariaPressed = String(player.slow);
    };
    const step = (): void => player.step();

    const buttons = {
      pause: togglePause,
      step,
      reset,
      slow: toggleSlow,
      'toggle-plots': togglePlots,
      'toggle-lab': toggleLab,
    };
    for (const [id, action] of Object.entries(buttons)) {
      byId(id).onclick = ({ detail }) => {
        // After a click by pointer, Space should pause, and not press this button again.
        if (detail > 0) byId(id).blur();
        action();
      };
    }

    const keys = new Map(
      Object.entries({
        ' ': togglePause,
        '.': step,
        r: reset,
        s: toggleSlow,
        p: togglePlots,
        l: toggleLab,
        c: nextColouring,
      }),
    );
    addEventListener('keydown', (event) => {
      const action = keys.get(event.key.toLowerCase());
      if (!action || !isShortcut(event) || document.body.dataset.state !== 'running' || byId('toolbar').inert) return;
      event.preventDefault();
      if (!event.repeat || action === step) action();
    });
  }

  /** The player also pauses by itself. */
  update(): void {
    if (this.player.paused === this.shownPaused) return;
    this.shownPaused = this.player.paused;
    this.pause.ariaPressed = String(this.shownPaused);
  }
}

function isShortcut({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const takesKey = key === ' ' ? 'input, select, button, summary' : 'input, select';
  return !(ctrlKey || metaKey || altKey || (target instanceof Element && target.matches(takesKey)));
}
