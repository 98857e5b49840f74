import type { Feature } from '../../shell/feature';
import { loadPart, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';
import type { Slot } from '../editor/parts';
import { acceptDrops } from './drop';

const load = (): Promise<typeof import('./open') | undefined> => loadPart('Open', import('./open'));

export const addMesh = async (page: Page): Promise<void> => (await load())?.openChosenMesh(page);

export const addTable = async (page: Page, slot: Slot): Promise<void> => (await load())?.openChosenTable(page, slot);

async function openDropped(page: Page, dropped: (File | FileSystemEntry)[]): Promise<void> {
  if (document.querySelector('dialog[aria-busy]') || page.locked)
    return notify('Not opened: finish or cancel this first.');
  document.querySelector('dialog')?.close();
  if (document.body.dataset.state === 'running') await (await load())?.openDropped(page, dropped);
}

/** Opens the user's own files, chosen or dropped. */
export function open(page: Page): Feature {
  acceptDrops((dropped) => openDropped(page, dropped), page.closed);
  return { commands: [{ button: 'open-files', keys: ['o'], run: async () => (await load())?.openChosen(page) }] };
}
