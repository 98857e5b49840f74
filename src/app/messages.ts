import { InputError } from '../scene/errors';
import { byId } from './dom';

export function messageOf(error: unknown): string {
  // Anything else is our fault, and its stack belongs in the console.
  if (!(error instanceof InputError)) console.error(error);
  return error instanceof Error ? error.message : String(error);
}

/** Shows one message over the running scene, in place of any before it, until it is dismissed. */
export function notify(message: string): void {
  byId('notice-text').textContent = message;
  byId('notice').hidden = false;
  byId('dismiss').onclick = dismissNotice;
}

export function dismissNotice(): void {
  byId('notice').hidden = true;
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

/** Replaces the page with why it cannot go on, and what to do. The first cause stands. */
export function halt(title: string, advice: string): void {
  if (document.body.dataset.state === 'halted') return;
  document.body.dataset.state = 'halted';
  byId('halt-title').textContent = title;
  byId('halt-advice').textContent = advice;
  byId('reload').onclick = () => location.reload();
}
