import { byId } from '../../shell/dom';
import type { Feature } from '../../shell/feature';
import type { Page } from '../../shell/page';

/** The player's buttons under the stage, and their keys. */
export function playback(page: Page): Feature {
  const { player } = page;
  const togglePause = (): void => {
    player.paused = !player.paused;
  };
  const toggleSlow = (): void => {
    player.slow = !player.slow;
    byId('slow').ariaPressed = String(player.slow);
  };
  let shownPaused = false;
  return {
    commands: [
      { button: 'pause', keys: [' '], run: togglePause },
      { button: 'step', keys: ['.'], repeats: true, run: () => player.step() },
      { button: 'slow', keys: ['s'], run: toggleSlow },
      { button: 'reset', keys: ['r'], run: () => page.reset() },
    ],
    // The player also pauses by itself.
    update() {
      if (player.paused === shownPaused) return;
      shownPaused = player.paused;
      byId('pause').ariaPressed = String(shownPaused);
    },
  };
}
