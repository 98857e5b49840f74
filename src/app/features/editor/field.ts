import type { Vector } from '../../../scene/schema';

export type Value = number[] | string | boolean;

/** A row of the editor's form. `set` gives what would follow from a new value. */
export interface Field<Result> {
  label: string;
  unit?: string;
  /** The names of its numbers, if there are several. */
  parts?: string[];
  /** What an empty field means, if it may be empty. Its number is then NaN. */
  blank?: string;
  /** A colour has a picker beside its text. A table is a button, which loads one or else sets the value to ''. */
  control?: 'colour' | 'table';
  /** Makes it a list to choose from. */
  choices?: [value: string, label: string][];
  value: Value;
  set(value: Value): Result;
}

export function vector<Own>(label: string, unit: string, value: Vector, set: (value: Vector) => Own): Field<Own> {
  return { label, unit, parts: ['x', 'y', 'z'], value, set };
}

export function number<Own>(label: string, unit: string, value: number, set: (value: number) => Own): Field<Own> {
  return { label, unit, value: [value], set: ([typed]: number[]) => set(typed) };
}

/** For a key that is left out while its field is empty, which then shows `blank`. */
export function optional<Own>(
  label: string,
  unit: string,
  value: number | undefined,
  blank: string,
  set: (value?: number) => Own,
): Field<Own> {
  return {
    ...number(label, unit, value ?? Number.NaN, (typed) => set(Number.isNaN(typed) ? undefined : typed)),
    blank,
  };
}

/** For a key that is left out while it is all zeros. */
export const unlessZero = (typed: Vector): Vector | undefined => (typed.some(Boolean) ? typed : undefined);
