import { Drawer } from '../../shell/drawer';
import { mendLanguage } from '../../shell/locale';
import type { Page } from '../../shell/page';
import type { Plots } from './plots';

/** The plots and their overlays outlast a device, as the readings do. */
let lasting: Plots | undefined;

export function plots(page: Page): Drawer<Plots> {
  return new Drawer(page, {
    id: 'plots',
    key: 'p',
    atSide: false,
    async load(root, close) {
      mendLanguage();
      const loaded = await import('./plots');
      lasting ??= new loaded.Plots(root, page.monitor);
      lasting.closer.onclick = close;
      return lasting;
    },
  });
}
