import type { Command } from './commands';
import type { Drawers } from './drawers';
import type { Host } from './host';
import { loadPart, notify } from './messages';
import { share } from './share';
import { saveScene } from './unsaved';

interface MenuActions {
  reset(): void;
  /** The URL's keys for how the fluid is drawn. */
  look(): Record<string, string>;
}

const loadOpener = () => loadPart('Open', import('./files/open'));

export const addMesh = async (host: Host, drawers: Drawers) => (await loadOpener())?.openChosenMesh(host, drawers);

export async function openDropped(host: Host, drawers: Drawers, dropped: (File | FileSystemEntry)[]): Promise<void> {
  if (document.querySelector('dialog[aria-busy]') || host.locked())
    return notify('Not opened: finish or cancel this first.');
  document.querySelector('dialog')?.close();
  if (document.body.dataset.state === 'running') await (await loadOpener())?.openDropped(host, drawers, dropped);
}

/** The buttons under the title. Their dialogs load when they are first opened. */
export function menuCommands(host: Host, drawers: Drawers, { reset, look }: MenuActions): Command[] {
  const gallery = async () => {
    const { run } = host.director;
    (await loadPart('the gallery', import('./dialogs/gallery')))?.openGallery(
      run?.builtIn ? run.name : undefined,
      host.open,
    );
  };
  const save = async () => (await loadPart('Save', import('./dialogs/save')))?.openSave(host, reset);
  const help = async () => (await loadPart('the help', import('./dialogs/help')))?.openHelp();
  return [
    { button: 'open-gallery', keys: ['g'], run: gallery },
    { button: 'open-files', keys: ['o'], run: async () => (await loadOpener())?.openChosen(host, drawers) },
    { button: 'share', keys: ['u'], run: () => share(host, look(), () => saveScene(host)) },
    { button: 'open-save', keys: ['v'], run: save },
    { button: 'open-help', keys: ['?', 'h'], run: help },
  ];
}
