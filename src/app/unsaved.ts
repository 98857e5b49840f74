import type { Host } from './host';
import { loadPart, messageOf, notify } from './messages';

/** It gives whether the scene was saved. */
export async function saveScene(host: Host): Promise<boolean> {
  try {
    await (await import('./files/save-scene')).saveScene(host);
    return true;
  } catch (error) {
    notify(`Not saved: ${messageOf(error)}`);
    return false;
  }
}

/** Whether another scene may take this one's place. If edits would be lost, the user is asked. */
export async function mayLeave(host: Host): Promise<boolean> {
  if (!host.edits.unsaved) return true;
  const loaded = await loadPart('a dialog', import('./dialogs/choose'));
  const question = `Your changes to “${host.edits.scene.name}” are lost if you open another scene.`;
  const answer = await loaded?.choose('unsaved', 'Save your changes?', question, [
    ['Save, then open', () => saveScene(host)],
    ['Discard', () => true],
    ['Cancel', () => false],
  ] as [string, () => boolean | Promise<boolean>][]);
  return answer?.() ?? false;
}
