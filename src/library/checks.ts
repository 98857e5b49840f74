import { InputError, suggest } from '../scene/errors';

export const shown = (value: unknown): string =>
  typeof value === 'string' ? `"${value}"` : Array.isArray(value) ? `[${value}]`.slice(0, 60) : String(value);

export function demand(holds: unknown, name: string, wanted: string, given: unknown): asserts holds {
  if (!holds) throw new InputError(`${name}: must be ${wanted}, not ${shown(given)}`);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

export const isNumbers = (list: ArrayLike<number> | undefined, length: number): boolean =>
  list?.length === length && Array.prototype.every.call(list, Number.isFinite);

export function checkOptions(options: unknown, known: readonly string[]): void {
  demand(isRecord(options), 'options', 'an object', options);
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray) throw new InputError(`options: ${stray}: unknown key; ${suggest(stray, known)}`);
  const { meshes = {} } = options;
  demand(isRecord(meshes), 'options: meshes', 'an object with a mesh for each name', meshes);
}
