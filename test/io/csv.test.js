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
    ['UTF-32', Buffer.from(Uint32Array.from(`\uFEFF${PLAIN}`, (letter) => letter.codePointAt(0)).buffer)],
    ['padding at the end', Buffer.from(`${PLAIN}\x1a\0\0`)],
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
    ['other comments, also after values', '% a\ntime höhe\n0 1.5 # 3 drops\n// 1 2\n#0.1 9\n0.25 -2e-3 % calm\n! 4 5'],
    ['spaces with decimal commas', 'time höhe\n0,0 1,5\n0,25 -0,002\n'],
    ['spaces and tabs together, and Fortran’s exponents', 'time \thöhe\n0\t1.5\n 0.25 -2.0D-03\n'],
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

describe('the names of the columns', () => {
  const ROWS = [
    [0, 0.25, 7],
    [1, 0.5, 8],
  ];
  const read = (above, separator) =>
    parseCsv(`${above}\n${ROWS.map((row) => row.join(separator)).join('\n')}\n`, 'a.txt');

  test.each(['#', '# ', '## ', '  # ', '% ', '%', '// ', '! ', '; ', '* ', '-- ', '/* '])(
    'may be in a comment that starts with %j',
    (mark) => {
      for (const separator of [' ', '   ', ',', ', ', '\t', '|']) {
        const above = `${mark}run 3 of 5\n${mark}A calm day\n${mark}${['time', 'left', 'right'].join(separator)}\n${mark}`;
        expect(read(above, separator), separator).toEqual({ columns: ['time', 'left', 'right'], rows: ROWS });
      }
    },
  );

  test.each([
    ['# x A B', ',', 'x|A|B'],
    ['# x A B', '\t', 'x|A|B'],
    ['# x, A, B', ' ', 'x|A|B'],
    ['# x;A;B', ';', 'x|A|B'],
    ['#\tx\tA\tB', '\t', 'x|A|B'],
    ['#\tx\tA', '\t', '#|x|A'],
    ['#,x,A', ',', '#|x|A'],
    ['# columns: x A B', ' ', 'x|A|B'],
    ['VARIABLES = "x" "wave A" "B"', ' ', 'x|wave A|B'],
    ['# time A B\n# still water here', ' ', 'time|A|B'],
    ['# time A B\n# 0 0.2 6', ' ', 'time|A|B'],
    ['x A B\n# still water here', ' ', 'x|A|B'],
    ['# time series follows\nx A B', ' ', 'x|A|B'],
    ['Our second tank\n# time A B', ' ', 'time|A|B'],
    ['Run 3 of 5\ntime A B\n---- ---- ----', ' ', 'time|A|B'],
    ['# Probe 0 (0 0 1)\n#  Time  0  1', ' ', 'Time|0|1'],
    ['# time,A,B\ns,bar,bar', ',', 'time|A|B'],
    ['Our tank, run 3\nx,h,V', ',', 'x|h|V'],
    ['time,0.5,1.5', ',', 'time|0.5|1.5'],
    ['# measured on a calm day', ' ', 'column 1|column 2|column 3'],
    ['# step = 0.5', ' ', 'column 1|column 2|column 3'],
    ['time\t\tA\tB', '\t', 'time|A|B'],
  ])('%j over values parted by %j are %s', (above, separator, names) => {
    expect(read(above, separator)).toEqual({ columns: names.split('|'), rows: ROWS });
  });

  test.each([
    'time (s)|A (m)|B (m)',
    'time [s]|A [m]|B [kg / m3]',
    'time {s}|A <m>|B',
    'time(s)|A|B (m s-1)',
    't / s|A / m|B /m',
    'time s|A mm|B kPa',
    'time in s|A in m|B',
    'time|gauge 1 (m)|gauge 2 (m)',
  ])('%s keep their units between spaces', (names) => {
    const columns = names.split('|');
    for (const above of [columns.join(' '), columns.join('   '), `# ${columns.join(' ')}`]) {
      expect(read(above, ' '), above).toEqual({ columns, rows: ROWS });
    }
  });

  test.each([
    's,bar,bar',
    'sec,psi,degC',
    'Seconds,Volts,furlongs',
    '[s],[m],[-]',
    '(ms),(kg/m³),()',
    's,1,1',
    ',mbar,m/s^2',
    'µs,N·m,°C',
    'TS,kN,l/min\n,Avg,Avg',
  ])('are not taken from a row of units: %j', (units) => {
    for (const above of [`time,A,B\n${units}`, `time,A,B\n${units}`.replace(/^/gm, '# ')]) {
      expect(read(above, ','), above).toEqual({ columns: ['time', 'A', 'B'], rows: ROWS });
    }
  });

  test('need no word for time to be told from units, and may look like units themselves', () => {
    expect(read('x A B\nmm bar bar', ' ').columns).toEqual(['x', 'A', 'B']);
    expect(read('t,h,V\ns,m,l', ',').columns).toEqual(['t', 'h', 'V']);
  });

  test('are refused where they would not line up with the values', () => {
    expect(() => read('time wave height speed', ' ')).toThrow('a.txt: line 1: has 4 names for 3 columns; put quotes');
    expect(read('time  wave height  speed', ' ').columns).toEqual(['time', 'wave height', 'speed']);
    expect(() => parseCsv('t    A    B\n0    1    2\n1         3\n', 'a.txt')).toThrow('line 3: has a gap');
    expect(parseCsv('t    A    B\n0    1    2\n1    3\n', 'a.txt').rows[1]).toEqual([1, 3, Number.NaN]);
  });
});
