import { printParseErrorCode, visit } from 'jsonc-parser';
import { toDotPath } from 'zod/v4/core';
import { InputError } from './errors';
import { LIMITS } from './limits';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidEscapeCharacter: 'a backslash must be doubled; in a path, / will do',
  InvalidUnicode: 'a backslash must be doubled; in a path, / will do',
  InvalidCharacter: 'a tab or control character stands inside quotes',
};

/** What people write that JSON does not allow. */
const HINTS: [RegExp, string][] = [
  [/^['‘’“”„]/, 'use straight double quotes'],
  [/^[+-]?\.\d|^\d+\.$|^\+\d/, 'write a number as in 0.5'],
  [/^(True|False|TRUE|FALSE)$/, 'write true and false in lower case'],
  [/^#/, 'a comment starts with //'],
];

function refuseDuplicate(message: string): never {
  throw new InputError(message);
}

/**
 * Reads JSON that may have comments and trailing commas. `source` names it in messages. A key that is given twice is
 * refused, unless `onDuplicate` takes the message, and then the later value stands.
 */
export function parseJson(
  text: string,
  source: string,
  onDuplicate: (message: string) => void = refuseDuplicate,
): unknown {
  // Text from a web page or a word processor is indented with no-break spaces.
  const plain = text.replace(/^\uFEFF/, '').replace(/^[ \t\u00a0]+/gm, ' ');
  const at = (line: number): string => `${source}: line ${line + 1}`;
  if (plain.trim() === '') throw new InputError(`${source}: is empty`);
  if (plain.includes('\0')) throw new InputError(`${source}: not valid JSON: it is not a text file`);

  const root: unknown[] = [];
  const open: object[] = [root];
  let key = '';
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    // Assigning to `__proto__` would not make a key.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (value: object, line: number): void => {
    if (open.length > LIMITS.nesting) throw new InputError(`${at(line)}: is nested more than ${LIMITS.nesting} deep`);
    add(value);
    open.push(value);
  };

  visit(
    plain,
    {
      onObjectBegin: (_offset, _length, line) => begin({}, line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, _offset, _length, line, _column, path) {
        key = name;
        if (!Object.hasOwn(open[open.length - 1], name)) return;
        onDuplicate(`${at(line)}: ${toDotPath([...path(), name])}: is given twice`);
      },
      onError(code, offset, length, line) {
        const found = plain.slice(offset, offset + Math.min(length, 40));
        const inNumber = /^\d,\d/.test(plain.slice(offset - 2, offset + 1));
        const cause = inNumber ? 'write a number with a decimal point' : causeOf(printParseErrorCode(code), found);
        throw new InputError(`${at(line)}: not valid JSON: ${cause}`);
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}

function causeOf(code: ReturnType<typeof printParseErrorCode>, found: string): string {
  if (found === '') return 'it ends too early; a closing bracket is missing, or the file is cut off';
  const cause = CAUSES[code] ?? HINTS.find(([pattern]) => pattern.test(found))?.[1];
  return cause ? `${cause}, at ${found}` : `did not expect ${found}`;
}
