import type { Run } from '../../running/run';
import { byId, element } from '../../shell/dom';
import type { Feature } from '../../shell/feature';
import { showCard } from '../../shell/messages';

/**
 * What the open scene asks for and does not get, and what has gone wrong in its run. New warnings open their card, and a
 * button by the title opens it again.
 */
class Warnings {
  private readonly seen = new Set<string>();
  private run?: Run;
  private ofRun: string[] = [];

  update(): void {
    const { run } = this;
    if (run && String(run.simulation.runWarnings) !== String(this.ofRun)) this.show(run);
  }

  show(run: Run): void {
    const { origin, warnings: ofFile = [], simulation } = run;
    const ofScene = [...new Set([...ofFile, ...simulation.warnings])];
    // A figure that only grows is no news.
    const worsened = this.ofRun.length < simulation.runWarnings.length;
    this.ofRun = simulation.runWarnings;
    const all = [...ofScene, ...this.ofRun];
    const count = `${all.length} ${all.length === 1 ? 'warning' : 'warnings'}`;
    const open = (): void => {
      const items = all.map((warning) => element('li', {}, warning));
      showCard('warnings', element('strong', {}, count), element('ul', { tabIndex: 0 }, ...items));
    };
    Object.assign(byId('show-warnings'), { textContent: count, hidden: all.length === 0, onclick: open });
    if (origin !== this.run?.origin) this.seen.clear();
    this.run = run;

    const card = byId('warnings');
    if (all.length === 0) card.hidden = true;
    else if (worsened || ofScene.some((warning) => !this.seen.has(warning)) || !card.hidden) open();
    for (const warning of ofScene) this.seen.add(warning);
  }
}

export const warnings = (): Feature => new Warnings();
