import * as z from 'zod';
import { shown, suggest } from './errors';
import { unwrap } from './fields';

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

/** The key and the cause of the first fault, in words. The issues must have been reported with their input. */
export function faultOf(issues: readonly Issue[], schema: z.core.$ZodType): string {
  // A misspelt key leaves the right one missing, and is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  return [z.core.toDotPath(path), causeOf(issue, schema)].filter(Boolean).join(': ');
}

function causeOf(issue: Issue, schema: z.core.$ZodType): string {
  const { input } = issue;
  if (input === undefined) return 'is required';
  switch (issue.code) {
    case 'unrecognized_keys':
      return `unknown key; ${suggest(issue.keys[0], keysAt(issue.path, schema, input))}`;
    case 'invalid_type':
      return issue.expected in TYPE_NAMES
        ? `must be ${TYPE_NAMES[issue.expected]}, not ${shown(input)}`
        : issue.message;
    case 'invalid_value':
      return issue.values.length > 1
        ? notAmong(input, issue.values)
        : `must be ${shown(issue.values[0])}, not ${shown(input)}`;
    case 'invalid_union':
      return issue.discriminator && 'options' in issue
        ? notAmong(Object(input)[issue.discriminator], issue.options ?? [])
        : issue.message;
    case 'invalid_key':
      return causeOf(issue.issues[0], schema);
    case 'too_small':
      if (issue.origin === 'string') return 'must not be empty';
      if (issue.message.startsWith('must')) return issue.message;
      if (typeof input !== 'number') return `has ${Object(input).length} items, and needs ${issue.minimum}`;
      return `must be ${issue.inclusive ? 'at least' : 'greater than'} ${issue.minimum}, not ${input}`;
    case 'too_big':
      if (typeof input === 'number') return `must be at most ${issue.maximum}, not ${input}`;
      if (issue.message.startsWith('must')) return issue.message;
      return `has ${Object(input).length} ${issue.origin === 'string' ? 'characters' : 'items'}; the limit is ${issue.maximum}`;
    default:
      return issue.message;
  }
}

function notAmong(value: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  if (value === undefined) return `is required; choose from ${names.join(', ')}`;
  if (typeof value === 'string' && names.includes(value)) return `must be a number, not ${shown(value)}`;
  return `${shown(value)} is not allowed; ${suggest(typeof value === 'string' ? value : '', names)}`;
}

/** The keys that `object`, which is at `path`, may have. */
function keysAt(path: readonly PropertyKey[], wrapped: z.core.$ZodType, object: unknown): string[] {
  const type = unwrap(wrapped);
  if (type instanceof z.ZodDiscriminatedUnion) {
    const key = type.def.discriminator;
    const options = type.options as z.ZodObject[];
    const chosen = options.find(({ shape }) => z.safeParse(shape[key], Object(object)[key]).success);
    return keysAt(path, chosen ?? options[0], object);
  }
  if (type instanceof z.ZodArray) return keysAt(path.slice(1), type.element, object);
  if (type instanceof z.ZodRecord) return keysAt(path.slice(1), type.valueType, object);
  if (!(type instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(type.shape) : keysAt(path.slice(1), type.shape[String(path[0])], object);
}
