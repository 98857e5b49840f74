import { Drawer } from '../../shell/drawer';
import { mendLanguage } from '../../shell/locale';
import type { Page } from '../../shell/page';
import type { Lab } from './lab';

export function lab(page: Page): Drawer<Lab> {
  return new Drawer(page, {
    id: 'lab',
    key: 'l',
    atSide: true,
    async load(root, close) {
      mendLanguage();
      return new (await import('./lab')).Lab(root, page, close);
    },
  });
}
