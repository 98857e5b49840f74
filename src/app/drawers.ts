import type { Command } from './commands';
import { byId } from './dom';
import type { Host } from './host';
import type { Lab } from './lab/lab';
import { loadPart } from './messages';
import { mendLanguage } from './plots/language';
import type { Plots } from './plots/plots';

/** The plots and the lab, which load when they are first opened. */
export class Drawers {
  plots?: Plots;
  lab?: Lab;
  readonly commands: Command[] = [
    { button: 'toggle-plots', keys: ['p'], run: () => this.togglePlots() },
    { button: 'toggle-lab', keys: ['l'], run: () => this.toggleLab() },
  ];

  constructor(
    private readonly host: Host,
    private readonly onLabOpened: () => void,
  ) {}

  update(now: number): void {
    this.plots?.update(now);
    this.lab?.update(now);
  }

  private async togglePlots(): Promise<void> {
    const { director, monitor } = this.host;
    mendLanguage();
    const loaded = await loadPart('plots', import('./plots/plots'));
    if (!loaded) return;
    this.plots ??= new loaded.Plots(byId('plots'), monitor.history);
    if (director.run) this.plots.show(director.run.simulation.scene);
    byId('toggle-plots').ariaExpanded = String(this.plots.toggle());
  }

  private async toggleLab(): Promise<void> {
    mendLanguage();
    const loaded = await loadPart('the lab', import('./lab/lab'));
    if (!loaded) return;
    this.lab ??= new loaded.Lab(byId('lab'), this.host, () => this.toggleLab());
    const open = this.lab.toggle();
    byId('toggle-lab').ariaExpanded = String(open);
    if (open) this.onLabOpened();
  }
}
