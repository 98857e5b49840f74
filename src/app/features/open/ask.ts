import { openDialog } from '../../shell/dialog';
import { element } from '../../shell/dom';
import { droppedOn } from './drop';
import { type Given, givenByDrop, givenFile } from './given';

/** Asks for files or a folder, chosen or dropped. It gives none if it is closed. */
export function askForFiles(title: string, ...explanation: Node[]): Promise<Given[]> {
  return new Promise((resolve) => {
    const give = (files: Given[] | Promise<Given[]>): void => {
      resolve(files);
      dialog.close();
    };
    const picker = (label: string, properties: Partial<HTMLInputElement>): HTMLElement[] => {
      const input = element('input', { type: 'file', hidden: true, ...properties });
      input.onchange = () => give([...(input.files ?? [])].map((file) => givenFile(file)));
      return [element('button', { autofocus: properties.multiple, onclick: () => input.click() }, label), input];
    };
    // No `accept`: phones grey out the files whose types they do not know.
    const buttons = [
      ...picker('Choose files…', { multiple: true }),
      ...picker('Choose a folder…', { webkitdirectory: true }),
    ];
    const zone = element(
      'div',
      { className: 'zone' },
      element('div', { className: 'answers' }, ...buttons),
      element('small', {}, 'or drop them anywhere on the page'),
    );
    const dialog = openDialog('open', title, ...explanation, zone);
    dialog.addEventListener('close', () => resolve([]));
    dialog.ondrop = (event) => {
      event.preventDefault();
      event.stopPropagation();
      give(givenByDrop(droppedOn(event)));
    };
  });
}
