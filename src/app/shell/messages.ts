import { InputError } from '../../scene/errors';
import { byId, element } from './dom';

/** A button that comes with a message. */
export interface Action {
  label: string;
  run(): unknown;
}

const buttonFor = ({ label, run }: Action) => element('button', { type: 'button', onclick: () => run() }, label);

export function messageOf(error: unknown): string {
  // Anything else is our fault, and its stack belongs in the console.
  if (!(error instanceof InputError)) console.error(error);
  return error instanceof Error ? error.message : String(error);
}

/** Seconds that a card stays: enough to notice it, and to read it at 150 words a minute. */
const stayOf = (text: string): number => 8 + text.length / 15;

/**
 * Fills and shows one of the cards over the running scene. It leaves by itself unless it offers an action. An animation
 * in messages.css is its clock, so that the stylesheet can stop that while the card is being read.
 */
export function showCard(id: 'notice' | 'note' | 'warnings', ...contents: (Node | string)[]): void {
  const card = byId(id);
  const text = byId(`${id}-text`);
  text.replaceChildren(...contents);
  for (const clock of card.getAnimations()) clock.currentTime = 0;
  card.style.animationDuration = `${stayOf(text.textContent)}s`;
  card.classList.toggle('passing', !text.querySelector('button'));
  card.hidden = false;
  card.onanimationend = (card.lastElementChild as HTMLElement).onclick = () => {
    if (card.contains(document.activeElement)) byId('stage').focus();
    card.hidden = true;
  };
}

/** Says what went wrong, in place of any notice before it. */
export function notify(message: string, action?: Action): void {
  showCard('notice', message, ...(action ? [buttonFor(action)] : []));
}

/** Says something that takes longer to read than a hint stays. */
export function inform(message: string, action?: Action): void {
  showCard('note', message, ...(action ? [buttonFor(action)] : []));
}

export function dismissNotice(): void {
  byId('notice').hidden = byId('note').hidden = true;
}

export interface Progress {
  /** From 0 to 1. */
  update(fraction: number): void;
  end(): void;
}

/** Shows that something is under way, with a button to cancel it. */
export function startProgress(label: string, cancel: () => void): Progress {
  const bar = element('progress', { ariaLabel: label });
  const contents = element('div', {}, element('span', { role: 'status' }, label), bar);
  const card = element('div', { className: 'card progress' }, contents, buttonFor({ label: 'Cancel', run: cancel }));
  byId('messages').prepend(card);
  // What follows the last part is short, but of unknown length.
  const update = (value: number) => (value < 1 ? Object.assign(bar, { value }) : bar.removeAttribute('value'));
  return { update, end: () => card.remove() };
}

const HINT_MS = 6000;
let fading: ReturnType<typeof setTimeout>;

/** Shows a line of guidance for a few seconds. */
export function hint(text: string): void {
  const line = Object.assign(byId('hint'), { textContent: text, className: '' });
  clearTimeout(fading);
  fading = setTimeout(() => line.classList.add('faded'), HINT_MS);
}

/** A module that is loaded on demand, or else a notice. */
export function loadPart<Part>(name: string, loading: Promise<Part>): Promise<Part | undefined> {
  return loading.catch((error) => void notify(`Could not load ${name}: ${messageOf(error)}`));
}

const RELOAD = { label: 'Reload', run: () => location.reload() };

/** Replaces the page with why it cannot go on, and what to do. The first cause stands. */
export function halt(title: string, advice: string, actions: Action[] = [RELOAD]): void {
  if (document.body.dataset.state === 'halted') return;
  document.body.dataset.state = 'halted';
  document.querySelector('dialog')?.close();
  byId('halt-title').textContent = title;
  byId('halt-advice').textContent = advice;
  const buttons = actions.map(buttonFor);
  byId('halt-actions').replaceChildren(...buttons);
  buttons[0].focus();
}
