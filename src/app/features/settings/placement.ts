import type { GUI } from 'lil-gui';
import { byId, element } from '../../shell/dom';
import { Drawer, type DrawerContents } from '../../shell/drawer';
import type { Page } from '../../shell/page';

/** Where a floating panel would cover the tank. */
const SMALL_SCREEN = '(max-width: 56rem), (max-height: 30rem)';

/** Where the settings are: floating over the stage, or on a small screen in a sheet. They give way to the lab and the editor. */
export class Placement {
  readonly sheet: Drawer<DrawerContents>;
  private readonly small = matchMedia(SMALL_SCREEN);
  private displaced = false;
  private wasOpen = false;

  constructor(
    private readonly page: Page,
    private readonly gui: GUI,
  ) {
    const closeSheet = (): void => this.sheet.setOpen(false);
    const close = element('button', { ariaLabel: 'Close the settings', onclick: closeSheet }, '×');
    // The sheet's element outlasts a restart, so it is closed before one and filled again after it.
    page.closed.addEventListener('abort', closeSheet);
    byId('settings').replaceChildren(element('header', {}, element('h2', {}, 'Settings'), close));
    this.sheet = new Drawer(page, { id: 'settings', atSide: true, load: async () => ({}) });
    this.small.addEventListener('change', () => this.place(), { signal: page.closed });
    this.place();
  }

  update(): void {
    const { sideDrawer } = this.page;
    const displaced = sideDrawer !== undefined && sideDrawer !== this.sheet;
    if (displaced !== this.displaced && (displaced || this.wasOpen)) this.setOpen(!displaced);
    this.displaced = displaced;
    if (!displaced) this.wasOpen = this.small.matches ? this.sheet.isOpen : !this.gui._closed;
  }

  private setOpen(open: boolean): void {
    if (this.small.matches) this.sheet.setOpen(open);
    else this.gui.open(open);
  }

  private place(): void {
    const { matches: small } = this.small;
    this.sheet.setOpen(false);
    this.wasOpen = !small;
    byId('toggle-settings').hidden = !small;
    byId(small ? 'settings' : 'panel').append(this.gui.domElement);
    this.gui.open(small || !this.displaced);
  }
}
