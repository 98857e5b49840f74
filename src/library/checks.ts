import { InputError, suggest } from '../scene/errors';
import type { Vector } from '../scene/schema';
import { perAxis } from '../scene/shapes';
import type { Brush } from './types';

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

export function checkedBrush(brush: Brush): { origin: Vector; direction: Vector; radius: number; velocity: Vector } {
  demand(isRecord(brush), 'brush', 'an object', brush);
  const { origin, direction, radius, velocity } = brush;
  for (const key of ['origin', 'direction', 'velocity'] as const)
    demand(isNumbers(brush[key], 3), `brush: ${key}`, 'three finite numbers', brush[key]);
  const length = Math.hypot(...direction);
  demand(length > 0, 'brush: direction', 'longer than zero', direction);
  demand(radius > 0 && Number.isFinite(radius), 'brush: radius', 'a number above 0', radius);
  return {
    origin: [...origin],
    direction: perAxis((axis) => direction[axis] / length),
    radius,
    velocity: [...velocity],
  };
}
