import { closest, distance } from 'fastest-levenshtein';

/** Text that can neither steer a terminal nor reorder the line that it stands in. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r]+/g, ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** A fault in what the user gave. Its message is complete: show it without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(message: string) {
    super(printable(message));
  }
}

/** For a `catch`: throws the error again, with `where` before its message if it is the user's. */
export function rethrow(where: string, error: unknown): never {
  throw error instanceof InputError ? new InputError(`${where}: ${error.message}`) : error;
}

/** The end of a message about a wrong name: the nearest right one if it is near, otherwise all of them. */
export function suggest(wrong: string, names: readonly string[]): string {
  const nearest = closest(wrong, names);
  const near = distance(wrong.toLowerCase(), nearest.toLowerCase()) <= Math.max(1, nearest.length / 3);
  return near ? `did you mean "${nearest}"?` : `choose from ${names.join(', ')}`;
}
