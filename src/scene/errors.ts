import { closest, distance } from 'fastest-levenshtein';

/** A fault in what the user gave. Its message is complete: show it without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The end of a message about a wrong name: the nearest right one if it is near, otherwise all of them. */
export function suggest(wrong: string, names: readonly string[]): string {
  const nearest = closest(wrong, names);
  const near = distance(wrong.toLowerCase(), nearest.toLowerCase()) <= Math.max(1, nearest.length / 3);
  return near ? `did you mean "${nearest}"?` : `choose from ${names.join(', ')}`;
}
