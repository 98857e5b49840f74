import * as z from 'zod';
import { nearestName } from '../../scene/errors';
import { unwrap } from '../../scene/fields';
import type { Warn } from '../paths';
import { foreignSchema } from './format';

const MOST_NAMED = 40;

interface Unused {
  section: string;
  key: string;
  /** A key that is read, is missing, and is spelt nearly the same. */
  meant?: string;
}

function* unusedIn(value: unknown, wrapped: z.core.$ZodType, path: string[]): Generator<Unused> {
  const type = unwrap(wrapped);
  if (type instanceof z.ZodArray) for (const item of value as unknown[]) yield* unusedIn(item, type.element, path);
  if (!(type instanceof z.ZodObject)) return;
  const missing = Object.keys(type.shape).filter((key) => !Object.hasOwn(value as object, key));
  for (const [key, part] of Object.entries(value as object)) {
    if (Object.hasOwn(type.shape, key)) yield* unusedIn(part, type.shape[key], [...path, key]);
    else if (!(Array.isArray(part) && part.length === 0)) {
      // Methods are named for their papers, and differ by no more than the year.
      yield { section: path.join('.'), key, meant: /\d{4}/.test(key) ? undefined : nearestName(key, missing, 0.15) };
    }
  }
}

/** Names each key of a checked file that the import does not read. */
export function warnOfUnused(data: unknown, warn: Warn): void {
  const sections = new Map<string, Set<string>>();
  for (const { section, key, meant } of unusedIn(data, foreignSchema, [])) {
    const keys = sections.get(section) ?? new Set();
    sections.set(section, keys.add(meant ? `${key} (did you mean "${meant}"?)` : key));
  }
  for (const [section, keys] of sections) {
    const more = keys.size > MOST_NAMED ? ` and ${keys.size - MOST_NAMED} more` : '';
    const names = `${[...keys].slice(0, MOST_NAMED).join(', ')}${more}`;
    warn(section ? `${section}: not used: ${names}` : `${names}: not supported, and left out`);
  }
}
