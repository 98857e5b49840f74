import type { Opening } from '../../running/run';
import { inform, messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import type { Entry } from './address-bar';
import { TabStore } from './tab-store';

const store = new TabStore(() => sessionStorage);

export const keep = (opening: Opening): string | undefined => store.keep(opening);

/** Starts the scene that the tab has kept, or else says why not. */
export async function reopen({ runner }: Page, { title, id }: NonNullable<Entry['kept']>): Promise<void> {
  try {
    const opening = id ? store.read(id) : undefined;
    if (!opening) return inform(`“${title}” could not be kept through the reload. Open its files again.`);
    const origin = opening.builtIn ? await runner.load(opening.name) : opening.origin;
    await runner.request({ open: { ...opening, origin }, source: title });
  } catch (error) {
    notify(`${messageOf(error)}. Open the files of “${title}” again.`);
  }
}
