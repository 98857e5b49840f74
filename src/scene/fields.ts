import * as z from 'zod';
import { shown } from './errors';

/** What the JSON Schema and the reference page say about a key, beside its type, range and default. */
interface KeyNotes {
  help: string;
  unit?: string;
}

/** A setting is a key that the panel and the help offer too. */
export interface SettingNotes extends KeyNotes {
  label: string;
  /** Changing it seeds the particles again. */
  restart?: boolean;
  /** One of the few that a visitor wants first. */
  prominent?: boolean;
  /** Its useful values span orders of magnitude. */
  logarithmic?: boolean;
  /** Values worth offering by name. */
  suggestions?: readonly number[];
}

export const keyNotes = new WeakMap<z.core.$ZodType, KeyNotes | SettingNotes>();

/** Notes go on a copy, since one type may serve several keys. */
function noted<Type extends z.ZodType>(type: Type, notes: KeyNotes): Type {
  const copy = type.clone(type.def);
  keyNotes.set(copy, notes);
  return copy;
}

export const setting = <Type extends z.ZodType>(type: Type, notes: SettingNotes): Type => noted(type, notes);

export const about = <Type extends z.ZodType>(type: Type, help: string, unit?: string): Type =>
  noted(type, { help, unit });

/** The type inside any `default`, `prefault` and `optional`. */
export function unwrap(type: z.core.$ZodType): z.core.$ZodType {
  const wrapped = type instanceof z.ZodDefault || type instanceof z.ZodPrefault || type instanceof z.ZodOptional;
  return wrapped ? unwrap(type.unwrap()) : type;
}

/** The message for a value that has none of the forms that its key takes. */
export const mustBe = (what: string) => ({
  error: ({ input }: { input?: unknown }): string => `must be ${what}, not ${shown(input)}`,
});

export const between = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);
export const vector = (part: z.ZodNumber) => z.tuple([part, part, part], mustBe('a list of three numbers'));
export const point = vector(between(-1e5, 1e5));
export const name = z.string().max(200);
export const colour = z.string().regex(/^#([\da-fA-F]{3}){1,2}$/, mustBe('a colour such as "#c08040"'));
