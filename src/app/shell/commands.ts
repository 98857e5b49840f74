import { byId } from './dom';

/** Something that a button or a key does. */
export interface Command {
  /** The button's id. */
  button?: string;
  /** In lower case, as `KeyboardEvent.key` names them. */
  keys: string[];
  /** Whether a key that is held down does it again and again. */
  repeats?: boolean;
  /** While it is false, the key goes to the next command that has it. */
  when?(): boolean;
  run(): unknown;
}

export function bindCommands(commands: readonly Command[], signal: AbortSignal): void {
  for (const { button, run } of commands) {
    if (!button) continue;
    byId(button).onclick = ({ detail }) => {
      // After a click by pointer, Space should pause, and not press this button again.
      if (detail > 0) byId(button).blur();
      run();
    };
  }
  const onKey = (event: KeyboardEvent): void => {
    const command = commands.find(({ keys, when }) => keys.includes(event.key.toLowerCase()) && (when?.() ?? true));
    if (!command || !isShortcut(event)) return;
    event.preventDefault();
    if (!event.repeat || command.repeats) command.run();
  };
  addEventListener('keydown', onKey, { signal });
}

/** Whether a key is for the page, and not for the browser, a field or a dialog. */
export function isShortcut(event: KeyboardEvent): boolean {
  const { key, target, ctrlKey, metaKey, altKey } = event;
  const takesKey = key === ' ' ? 'input, select, button, summary' : 'input, select';
  if (ctrlKey || metaKey || altKey || (target instanceof Element && target.matches(takesKey))) return false;
  return takesCommands();
}

/** Whether the page is running, with no dialog and no comparison in the way. */
export function takesCommands(): boolean {
  return document.body.dataset.state === 'running' && !byId('toolbar').inert && !document.querySelector('dialog[open]');
}
