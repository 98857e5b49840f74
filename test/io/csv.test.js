import { describe, expect, test } from 'vitest';
import { formatCsv, parseCsv } from '../../src/io/csv';
import { decodeText } from '../../src/io/text';
import { InputError } from '../../src/scene/errors';

const PLAIN = 'time,höhe\n0,1.5\n0.25,-2e-3\n';
const TABLE = {
  columns: ['time', 'höhe'],
  rows: [
    [0, 1.5],
    [0.25, -0.002],
  ],
};

describe('reading', () => {
  test.each([
    ['UTF-8', Buffer.from(PLAIN)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${PLAIN}`)],
    ['UTF-16', Buffer.from(PLAIN, 'utf16le')],
    ['UTF-16 with a mark', Buffer.from(`\uFEFF${PLAIN}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${PLAIN}`, 'utf16le').swap16()],
    ['the Windows code page', Buffer.from(PLAIN, 'latin1')],
  ])('%s', (_, bytes) => {
    expect(parseCsv(decodeText(bytes), 'a.csv')).toEqual(TABLE);
  });

  test.each([
    ['CRLF and quotes', '"time","höhe"\r\n"0","1.5"\r\n0.25, -2e-3'],
    ['semicolons with decimal commas', 'time;höhe\n0;1,5\n0,25;-0,002\n'],
    ['tabs', 'time\thöhe\n0\t1,5\n0,25\t−0,002\n'],
    ['aligned columns', '  time   höhe\n  0      1.5\n  0.25  -0.002\n'],
    ['a title, comments and empty rows', 'Dam break, run 3\n\ntime,höhe\n# calm\n0,1.5\n,\n0.25,-0.002,\n\n'],
    ['a row of units', 'time,höhe\ns,m\n0,1.5\n0.25,-0.002\n'],
    ['an empty column and one of notes', ',time,höhe,note\n,0,1.5,calm\n,0.25,-0.002,\n'],
  ])('%s', (_, text) => {
    expect(parseCsv(text, 'a.csv')).toEqual(TABLE);
  });

  test('no header, and gaps', () => {
    const { columns, rows } = parseCsv('0,\n1,2\n2,n/a', 'a.csv');
    expect(columns).toEqual(['column 1', 'column 2']);
    expect(rows.flat()).toEqual([0, Number.NaN, 1, 2, 2, Number.NaN]);
  });

  test.each([
    ['', 'a.csv: found no row of two or more plain numbers'],
    ['t,h\n', 'a.csv: found no row of two or more plain numbers'],
    ['t,a,b\n0.5 s,1,2', 'a.csv: line 2: t: "0.5 s" is not a number'],
    ['PK\0\0', 'a.csv: not a text file'],
    ['t,h\nabout 0,1\n1,2', 'a.csv: line 2: t: "about 0" is not a number'],
    ['t,h\n0,1\n\n1,1e999', 'a.csv: line 4: h: "1e999" is not a number'],
    ['t,h\n0,1\n0,5,1,5', 'a.csv: line 3: has 4 values for 2 columns'],
    ['t,h\n0.5,1\n1,"1,200"', 'a.csv: line 3: has a comma in a number'],
  ])('%j is refused', (text, message) => {
    expect(() => parseCsv(text, 'a.csv')).toThrow(InputError);
    expect(() => parseCsv(text, 'a.csv')).toThrow(message);
  });
});

describe('writing', () => {
  test('reads back', () => {
    const table = { ...TABLE, columns: ['a, "b"', 'c\nd'] };
    expect(parseCsv(formatCsv(table), 'a.csv')).toEqual(table);
  });

  test('a name is never a formula, and a negative number stays a number', () => {
    const text = formatCsv({ columns: ['=1+1', '@a\nb', ' -x'], rows: [[-1, Number.NaN, 2]] });
    expect(text).toBe(`'=1+1,"'@a\nb",' -x\r\n-1,,2\r\n`);
  });
});
