import { loadPart } from '../../shell/messages';
import type { Page } from '../../shell/page';
import { AddressBar, type Entry } from './address-bar';

/** Call it before the first scene starts. After a reload, it starts the one that the tab has kept, if any. */
export async function reopenKept(page: Page): Promise<void> {
  const { kept } = (history.state ?? {}) as Entry;
  if (kept) await (await loadPart('the scene from before the reload', import('./kept-scene')))?.reopen(page, kept);
}

/** Sees to it that a reload opens the scene as it is now set up. */
export const reload = (page: Page): AddressBar => new AddressBar(page);
