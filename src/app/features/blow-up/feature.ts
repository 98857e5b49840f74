import { significant } from '../../../scene/numbers';
import type { Run } from '../../running/run';
import type { Feature } from '../../shell/feature';
import { dismissNotice, hint, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';

/** Pauses a fluid that has blown up, says why, and offers its last good state. */
export function blowUp(page: Page): Feature {
  const { runner, player, monitor, stage } = page;
  let offered = false;

  function rollBack(run: Run): void {
    dismissNotice();
    if (run !== runner.run) return;
    run.watchdog.rollBack();
    monitor.watch(run, run.solver.time);
    stage.stale = true;
    offered = false;
    hint('Press play once the setting is mended');
  }

  return {
    // Changing a setting dismisses the notice, but the offer still stands.
    show() {
      offered = false;
    },
    update() {
      const { run } = runner;
      if (!run || page.locked) return;
      const { watchdog } = run;
      watchdog.check();
      if (!watchdog.fault || (offered && player.paused)) return;
      offered = player.paused = true;
      const label = `Go back to the last good state, at ${significant(watchdog.lastGoodTime, 3)} s`;
      notify(watchdog.fault, { label, run: () => rollBack(run) });
    },
  };
}
