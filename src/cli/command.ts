import { type ParseArgsConfig, parseArgs } from 'node:util';
import { InputError, suggest } from '../scene/errors';

export interface Command {
  summary: string;
  help: string;
  /** It throws `InputError` for bad input, before it asks for a GPU wherever it can. */
  run(args: string[]): Promise<void>;
}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Known extends Options> = ReturnType<typeof parseArgs<{ options: Known; allowPositionals: true }>>;

export function parseOptions<const Known extends Options>(args: string[], options: Known): Parsed<Known> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { message } = error as Error;
    const dashed = message.match(/^Option '(.*?)' argument is ambiguous/)?.[1];
    if (dashed) throw new InputError(`${dashed}: needs a value, and none may be negative or start with a dash`);
    const unknown = message.match(/^Unknown option '(.*?)'/)?.[1];
    if (!unknown) throw new InputError(message.replace(/\n/g, ' '));
    const names = Object.keys(options).map((name) => `--${name}`);
    throw new InputError(`${unknown}: unknown option; ${suggest(unknown, names)}`);
  }
}

/** A finite number that is not negative, nor zero if it must be `positive`. */
export function numberOption(name: string, text: string, { positive = false } = {}): number {
  const value = text.trim() === '' ? Number.NaN : Number(text);
  if (Number.isFinite(value) && (positive ? value > 0 : value >= 0)) return value;
  throw new InputError(`--${name}: must be a number ${positive ? 'greater than 0' : 'of 0 or more'}, not "${text}"`);
}

export function choiceOption<Choice extends string>(name: string, text: string, choices: readonly Choice[]): Choice {
  if (choices.includes(text as Choice)) return text as Choice;
  throw new InputError(`--${name}: "${text}" is not allowed; ${suggest(text, choices)}`);
}
