import { Drawer } from '../../shell/drawer';
import type { Page } from '../../shell/page';
import { addMesh, addTable } from '../open/feature';
import { saveScene } from '../save/feature';
import { tools } from '../tools/feature';
import type { Editor } from './editor';
import type { Slot } from './parts';

export function editor(page: Page): Drawer<Editor> {
  const actions = {
    addMesh: () => addMesh(page),
    addTable: (slot: Slot) => addTable(page, slot),
    save: () => saveScene(page),
    onOpened: () => page.feature(tools).use('auto'),
  };
  return new Drawer(page, {
    id: 'editor',
    key: 'b',
    atSide: true,
    load: async (root, close) => (await import('./editor')).Editor.create(root, page, { ...actions, close }),
  });
}
