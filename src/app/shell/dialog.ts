import './dialogs.css';
import { element } from './dom';

/** Shows a modal dialog. Its button, Escape or a click outside closes it, and then it is gone. */
export function openDialog(id: string, title: string, ...contents: Node[]): HTMLDialogElement {
  const close = element('button', { ariaLabel: 'Close', onclick: () => dialog.close() }, '×');
  const header = element('header', {}, element('h2', {}, title), close);
  const dialog = element('dialog', { id, ariaLabel: title }, element('div', {}, header, ...contents));
  // The backdrop counts as the dialog itself.
  dialog.onpointerdown = ({ target }) => target === dialog && !dialog.ariaBusy && dialog.close();
  dialog.onclose = () => dialog.remove();
  document.querySelector('dialog')?.close();
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
