import { InputError } from '../../scene/errors';

/** Each type's size, and the `DataView` method that reads it. */
const TYPES = {
  char: [1, 'getInt8'],
  uchar: [1, 'getUint8'],
  short: [2, 'getInt16'],
  ushort: [2, 'getUint16'],
  int: [4, 'getInt32'],
  uint: [4, 'getUint32'],
  float: [4, 'getFloat32'],
  double: [8, 'getFloat64'],
} as const;
const SIZED_NAMES = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'float32', 'float64'];
const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const LONGEST_HEADER = 100_000;

type Type = keyof typeof TYPES;

export interface PlyElement {
  name: string;
  count: number;
  /** Only a list has a `countType`. */
  properties: { name: string; type: Type; countType?: Type }[];
}

interface PlyHeader {
  format: string;
  elements: PlyElement[];
  /** Where the body starts. */
  end: number;
}

export function readPlyHeader(bytes: Uint8Array): PlyHeader {
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, LONGEST_HEADER));
  if (!/^\W{0,3}ply\s/i.test(start.replace('ï', ''))) throw new InputError('is not a PLY file');
  // A binary body may start with the byte of a line feed, so the first line shows how lines end.
  const ending = start.match(/\r\n?|\n/)?.[0];
  const last = start.match(new RegExp(`^[ \t]*end_header[ \t]*(${ending}|\r?\n)`, 'im'));
  if (!last) throw new InputError('is cut off: "end_header" is missing');

  const header: PlyHeader = { format: '', elements: [], end: Number(last.index) + last[0].length };
  for (const [index, line] of start
    .slice(0, last.index)
    .split(/\r\n?|\n/)
    .entries()) {
    const refuse = (): never => {
      throw new InputError(`line ${index + 1}: cannot read "${line.slice(0, 60)}"`);
    };
    const typeOf = (word: string): Type =>
      (Object.keys(TYPES) as Type[]).find((type, k) => word === type || word === SIZED_NAMES[k]) ?? refuse();
    const [keyword, ...words] = line.trim().toLowerCase().split(/\s+/);
    if (keyword === 'format') header.format = FORMATS.includes(words[0]) ? words[0] : refuse();
    if (keyword === 'element') {
      header.elements.push({
        name: words[0] ?? refuse(),
        count: /^\d+$/.test(words[1]) ? +words[1] : refuse(),
        properties: [],
      });
    }
    if (keyword === 'property') {
      const countType = words[0] === 'list' ? typeOf(words.splice(0, 2)[1]) : undefined;
      (header.elements.at(-1) ?? refuse()).properties.push({ name: words[1] ?? '', type: typeOf(words[0]), countType });
    }
  }
  if (!header.format) throw new InputError('its header names no format');
  return header;
}

/** Steps through the values of a body. */
export interface PlyCursor {
  at: number;
  next(type: Type): number;
}

export function cursorOver(bytes: Uint8Array, { format, end }: PlyHeader): PlyCursor {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const need = (size: number): void => {
    if (cursor.at + size > bytes.length) throw new InputError('is cut off: it holds less than its header promises');
  };
  const binary = (type: Type): number => {
    const [size, method] = TYPES[type];
    need(size);
    cursor.at += size;
    return view[method](cursor.at - size, format === 'binary_little_endian');
  };
  const ascii = (): number => {
    while (bytes[cursor.at] <= 32) cursor.at++;
    need(1);
    let word = '';
    while (bytes[cursor.at] > 32) word += String.fromCharCode(bytes[cursor.at++]);
    if (word.includes(',')) throw new InputError(`"${word.slice(0, 40)}" is not a number; use a decimal point`);
    return Number(word);
  };
  const cursor = { at: end, next: format === 'ascii' ? ascii : binary };
  return cursor;
}
