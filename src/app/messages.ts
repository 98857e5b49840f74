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

/** Replaces the page with why it cannot go on, and what to do. The first cause stands. */
export function halt(title: string, advice: string): void {
  if (document.body.dataset.state === 'halted') return;
  document.body.dataset.state = 'halted';
  byId('halt-title').textContent = title;
  byId('halt-advice').textContent = advice;
  byId('reload').onclick = () => location.reload();
}
