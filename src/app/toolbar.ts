import type { Command } from './commands';
import { byId } from './dom';
import type { Player } from './player';

/** The player's buttons under the stage, and their keys. */
export class Toolbar {
  readonly commands: Command[];
  private shownPaused = false;

  constructor(private readonly player: Player) {
    const togglePause = (): void => {
      player.paused = !player.paused;
    };
    const toggleSlow = (): void => {
      player.slow = !player.slow;
      byId('slow').ariaPressed = String(player.slow);
    };
    this.commands = [
      { button: 'pause', keys: [' '], run: togglePause },
      { button: 'step', keys: ['.'], repeats: true, run: () => player.step() },
      { button: 'slow', keys: ['s'], run: toggleSlow },
    ];
  }

  /** The player also pauses by itself. */
  update(): void {
    if (this.player.paused === this.shownPaused) return;
    this.shownPaused = this.player.paused;
    byId('pause').ariaPressed = String(this.shownPaused);
  }
}
