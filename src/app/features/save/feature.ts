import type { Feature } from '../../shell/feature';
import { loadPart, messageOf, notify } from '../../shell/messages';
import type { Page } from '../../shell/page';

/** It gives whether the scene was saved. */
export async function saveScene(page: Page): Promise<boolean> {
  try {
    await (await import('./save-scene')).saveScene(page);
    return true;
  } catch (error) {
    notify(`Not saved: ${messageOf(error)}`);
    return false;
  }
}

/** Whether another scene may take this one's place. If edits would be lost, the user is asked. */
async function mayLeave(page: Page): Promise<boolean> {
  if (!page.edits.unsaved) return true;
  const loaded = await loadPart('a dialog', import('../../shell/choose'));
  const question = `Your changes to “${page.edits.scene.name}” are lost if you open another scene.`;
  const answer = await loaded?.choose('unsaved', 'Save your changes?', question, [
    ['Save, then open', () => saveScene(page)],
    ['Discard', () => true],
    ['Cancel', () => false],
  ] as [string, () => boolean | Promise<boolean>][]);
  return answer?.() ?? false;
}

/** Saves the scene, results and pictures, and offers to save edits before they are lost. */
export function save(page: Page): Feature {
  page.mayLeave = () => mayLeave(page);
  const run = async (): Promise<void> => (await loadPart('Save', import('./save')))?.openSave(page);
  return { commands: [{ button: 'open-save', keys: ['v'], run }] };
}
