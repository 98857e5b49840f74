import Papa from 'papaparse';
import { InputError } from '../scene/errors';

export interface Table {
  columns: string[];
  /** One number for each column. An empty cell is NaN. */
  rows: number[][];
}

interface Line {
  number: number;
  cells: string[];
}

/** The comma comes after the others, since in their files it may be the decimal mark. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const MISSING = /^(|-|nan|na|n\/a|#n\/a|null)$/i;

/** Reads a table of numbers, as instruments, people and spreadsheets write them. `source` names it in messages. */
export function parseCsv(text: string, source: string): Table {
  const plain = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  if (plain.includes('\0')) throw new InputError(`${source}: not a text file; save it as CSV`);
  const lines = DELIMITERS.map((delimiter) => linesOf(plain, delimiter)).find((split) => split.some(isData));
  if (!lines) throw new InputError(`${source}: found no row with two or more numbers`);

  const start = firstDataLine(lines);
  const body = lines.slice(start);
  const header = headerIn(lines.slice(0, start), body[0]);
  const width = header?.length ?? body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const names = Array.from({ length: width }, (_, k) => header?.[k] || `column ${k + 1}`);
  checkDecimalMarks(body, source);

  const rows = body.map(({ number, cells }) => {
    const where = `${source}: line ${number}`;
    if (cells.length > width) throw new InputError(`${where}: has ${cells.length} values for ${width} columns`);
    return names.map((name, k) => numberIn(cells[k] ?? '', `${where}: ${name}`));
  });
  // A table that does not start in a sheet's first column has empty ones before it.
  const used = names.map((_, k) => Boolean(header?.[k]) || rows.some((row) => !Number.isNaN(row[k])));
  const inUse = (_: unknown, k: number): boolean => used[k];
  return { columns: names.filter(inUse), rows: rows.map((row) => row.filter(inUse)) };
}

/** CSV in which a name stays text in a spreadsheet, even if it looks like a formula. */
export function formatCsv({ columns, rows }: Table): string {
  const header = Papa.unparse([columns], { escapeFormulae: /^\s*[=+\-@\t\r]/ });
  const lines = rows.map((row) => row.map((value) => (Number.isFinite(value) ? value : '')).join(','));
  return `${[header, ...lines].join('\r\n')}\r\n`;
}

function linesOf(text: string, delimiter: string): Line[] {
  const aligned = delimiter === ' ' ? text.replace(/^ +/gm, '').replace(/ +/g, ' ') : text;
  return Papa.parse<string[]>(aligned, { delimiter, newline: '\n' })
    .data.map((row, index) => {
      const cells = row.map((cell) => cell.trim().replace(/^\u2212/, '-'));
      return { number: index + 1, cells: cells.slice(0, cells.findLastIndex(Boolean) + 1) };
    })
    .filter((line) => line.cells.length > 0 && !(line.cells[0].startsWith('#') && line.number > 1));
}

const isNumeric = ({ cells }: Line): boolean => cells.every((cell) => NUMBER.test(cell) || MISSING.test(cell));
const isData = (line: Line): boolean => isNumeric(line) && line.cells.filter((cell) => NUMBER.test(cell)).length >= 2;

/** Rows with gaps or mistakes in them are data too, if they start with a number and lie next to the rest. */
function firstDataLine(lines: Line[]): number {
  let start = lines.findIndex(isData);
  while (start > 0 && NUMBER.test(lines[start - 1].cells.find(Boolean) ?? '')) start--;
  return start;
}

/** The last line above the data that is wide enough to name it, or the one before if that line holds units. */
function headerIn(preamble: Line[], firstRow: Line): string[] | undefined {
  const isUnits = ({ cells }: Line): boolean => cells.every((cell) => /^(\[.*\]|\(.*\)|)$/.test(cell));
  const candidates = preamble.filter(({ cells }) => cells.length >= Math.min(2, firstRow.cells.length));
  return (candidates.findLast((line) => !isUnits(line)) ?? candidates.at(-1))?.cells;
}

/** Beside decimal points a comma separates thousands, and the other way round; neither is safe to guess. */
function checkDecimalMarks(body: Line[], source: string): void {
  const [point, comma] = ['.', ','].map((mark) =>
    body.find(({ cells }) => cells.some((cell) => cell.includes(mark) && NUMBER.test(cell))),
  );
  if (!point || !comma) return;
  const cause = `has a comma in a number, and line ${point.number} a point`;
  throw new InputError(`${source}: line ${comma.number}: ${cause}; use one decimal mark and no thousands separator`);
}

function numberIn(cell: string, where: string): number {
  if (MISSING.test(cell)) return Number.NaN;
  const value = NUMBER.test(cell) ? Number(cell.replace(',', '.')) : Number.NaN;
  if (!Number.isFinite(value)) throw new InputError(`${where}: "${cell.slice(0, 40)}" is not a number`);
  return value;
}
