import type { Command } from './commands';
import type { Host } from './host';
import { loadPart } from './messages';
import { share } from './share';

export interface MenuActions {
  open(scene: string): void;
  reset(): void;
  /** The URL's keys for how the fluid is drawn. */
  look(): Record<string, string>;
}

/** The buttons under the title. Their dialogs load when they are first opened. */
export function menuCommands(host: Host, { open, reset, look }: MenuActions): Command[] {
  const { director, viewport } = host;
  const gallery = async () =>
    (await loadPart('the gallery', import('./dialogs/gallery')))?.openGallery(director.run?.name, open);
  const save = async () => (await loadPart('Save', import('./dialogs/save')))?.openSave(host, reset);
  const help = async () => (await loadPart('the help', import('./dialogs/help')))?.openHelp();
  return [
    { button: 'open-gallery', keys: ['g'], run: gallery },
    { button: 'share', keys: ['u'], run: () => director.run && share(director.run, viewport.viewpoint, look()) },
    { button: 'open-save', keys: ['v'], run: save },
    { button: 'open-help', keys: ['?', 'h'], run: help },
  ];
}
