import * as z from 'zod';
import { InputError, suggest } from './errors';
import { parseJson } from './json';
import { type Scene, sceneSchema } from './schema';

type Issue = z.core.$ZodIssue;

/** Checks a scene and fills in its defaults. `source` names it in messages: a file, say. */
export function parseScene(data: unknown, source: string): Scene {
  const result = sceneSchema.safeParse(data, { reportInput: true });
  if (result.success) return checkPlaces(result.data, source);
  // A newer file has keys that we do not know, and a misspelt key leaves the right one missing: name the first cause.
  const { issues } = result.error;
  const issue =
    issues.find(({ path }) => path[0] === 'version') ??
    issues.find(({ code }) => code === 'unrecognized_keys') ??
    issues[0];
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  throw new InputError([source, z.core.toDotPath(path), causeOf(issue)].filter(Boolean).join(': '));
}

/** A block may stick out of the tank, and is cut. A source wholly outside would vanish without a word. */
function checkPlaces(scene: Scene, source: string): Scene {
  const { blocks, emitters, tank } = scene;
  const refuse = (key: string, cause: string): never => {
    throw new InputError(`${source}: ${key}: ${cause}`);
  };
  if (blocks.length + emitters.length === 0) refuse('blocks', 'needs at least one block or emitter');
  for (const [k, { min, max }] of blocks.entries()) {
    if (tank.size.some((size, axis) => min[axis] >= size || max[axis] <= 0))
      refuse(`blocks[${k}]`, 'lies outside the tank');
  }
  for (const [k, { position, radius }] of emitters.entries()) {
    if (tank.size.some((size, axis) => position[axis] > size || position[axis] < 0))
      refuse(`emitters[${k}].position`, 'lies outside the tank');
    if (2 * radius > Math.max(...tank.size)) refuse(`emitters[${k}].radius`, 'is too wide for the tank');
  }
  return scene;
}

export function parseSceneText(text: string, source: string): Scene {
  return parseScene(parseJson(text, source), source);
}

function causeOf(issue: Issue): string {
  const given = JSON.stringify(issue.input)?.slice(0, 60);
  if (issue.code === 'unrecognized_keys') return `unknown key; ${suggest(issue.keys[0], keysAt(issue.path))}`;
  if (given === undefined) return 'is required';
  if (issue.code === 'invalid_value' && issue.values.length > 1) {
    return `${given} is not allowed; ${suggest(String(issue.input), issue.values.map(String))}`;
  }
  if (issue.code === 'too_small' && issue.origin === 'number') {
    return `must be ${issue.inclusive ? 'at least' : 'greater than'} ${issue.minimum}, not ${given}`;
  }
  if (issue.code === 'too_big' && issue.origin === 'number') return `must be at most ${issue.maximum}, not ${given}`;
  if (issue.code === 'invalid_type') return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, not ${given}`;
  return issue.message;
}

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  tuple: 'a list of three numbers',
  array: 'a list',
  object: 'an object',
};

/** The type inside any `default`, `prefault` and `optional`. */
export function unwrap(type: z.core.$ZodType): z.core.$ZodType {
  const wrapped = type instanceof z.ZodDefault || type instanceof z.ZodPrefault || type instanceof z.ZodOptional;
  return wrapped ? unwrap(type.unwrap()) : type;
}

/** The keys that the object at `path` may have. */
function keysAt(path: readonly PropertyKey[], wrapped: z.core.$ZodType = sceneSchema): string[] {
  const type = unwrap(wrapped);
  if (type instanceof z.ZodUnion) return [...new Set(type.options.flatMap((option) => keysAt(path, option)))];
  if (type instanceof z.ZodArray) return keysAt(path.slice(1), type.element);
  if (!(type instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(type.shape) : keysAt(path.slice(1), type.shape[String(path[0])]);
}
