import { significant } from '../scene/numbers';
import type { Host } from './host';
import { dismissNotice, hint, notify } from './messages';
import type { Run } from './run';

/** Pauses a fluid that has blown up, says why, and offers its last good state. */
export class BlowUpGuard {
  private offered = false;

  constructor(private readonly host: Host) {}

  /** Call it when settings have changed: the offer outlasts the remedy. */
  show(): void {
    this.offered = false;
  }

  /** Call it in every frame, after the player's. */
  update(): void {
    const { director, player, locked } = this.host;
    const { run } = director;
    if (!run || locked()) return;
    const { watchdog } = run;
    watchdog.check();
    if (!watchdog.fault || (this.offered && player.paused)) return;
    this.offered = player.paused = true;
    const label = `Go back to the last good state, at ${significant(watchdog.lastGoodTime, 3)} s`;
    notify(watchdog.fault, { label, run: () => this.rollBack(run) });
  }

  private rollBack(run: Run): void {
    const { director, monitor, stage } = this.host;
    const { simulation, meter, watchdog } = run;
    dismissNotice();
    if (run !== director.run) return;
    watchdog.rollBack();
    monitor.watch(simulation, meter, simulation.time);
    stage.stale = true;
    this.offered = false;
    hint('Press play once the setting is mended');
  }
}
