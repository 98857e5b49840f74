import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;
const LONGEST_MESSAGE = 2000;

/** Text that can neither steer a terminal nor reorder the line that it stands in. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r]+/g, ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** A fault in what the user gave. Its message is complete: show it without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(message: string) {
    // A name can be as long as its file, and the cause comes after it.
    const cut = `${message.slice(0, LONGEST_MESSAGE / 4)}…${message.slice(-LONGEST_MESSAGE / 4)}`;
    super(printable(message.length > LONGEST_MESSAGE ? cut : message));
  }
}

/** For a `catch`: throws the error again, with `where` before its message if it is the user's. */
export function rethrow(where: string, error: unknown): never {
  throw error instanceof InputError ? new InputError(`${where}: ${error.message}`) : error;
}

/** A value as a message quotes it. */
export function shown(value: unknown): string {
  if (typeof value === 'number') return `${value}`;
  try {
    const text = JSON.stringify(value) ?? 'nothing';
    return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  } catch {
    return `this ${typeof value}`;
  }
}

/** The name that was meant, if at most this part of it differs. */
export function nearestName(wrong: string, names: readonly string[], part = 1 / 3): string | undefined {
  const typed = wrong.slice(0, LONGEST_QUOTE).trim().toLowerCase();
  const distances = names.map((name) => distance(typed, name.toLowerCase()));
  const least = Math.min(...distances);
  const nearest = names[distances.indexOf(least)];
  return least <= Math.max(1, part * nearest?.length) ? nearest : undefined;
}

/** The end of a message about a wrong name: the nearest right one if it is near, otherwise all of them. */
export function suggest(wrong: string, names: readonly string[]): string {
  const nearest = nearestName(wrong, names);
  return nearest ? `did you mean "${nearest}"?` : `choose from ${names.join(', ')}`;
}
