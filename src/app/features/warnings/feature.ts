import type { Run } from '../../running/run';
import { byId, element } from '../../shell/dom';
import type { Feature } from '../../shell/feature';
import { showCard } from '../../shell/messages';

/** What the open scene asks for and does not get. New warnings open their card, and a button by the title opens it again. */
class Warnings {
  private readonly seen = new Set<string>();
  private origin?: Run['origin'];

  show({ origin, warnings: ofFile = [], simulation }: Run): void {
    const all = [...new Set([...ofFile, ...(simulation.warnings ?? [])])];
    const count = `${all.length} ${all.length === 1 ? 'warning' : 'warnings'}`;
    const open = (): void => {
      const items = all.map((warning) => element('li', {}, warning));
      showCard('warnings', element('strong', {}, count), element('ul', { tabIndex: 0 }, ...items));
    };
    Object.assign(byId('show-warnings'), { textContent: count, hidden: all.length === 0, onclick: open });
    if (origin !== this.origin) this.seen.clear();
    this.origin = origin;

    const card = byId('warnings');
    if (all.length === 0) card.hidden = true;
    else if (all.some((warning) => !this.seen.has(warning)) || !card.hidden) open();
    for (const warning of all) this.seen.add(warning);
  }
}

export const warnings = (): Feature => new Warnings();
