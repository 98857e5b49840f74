import Papa from 'papaparse';
import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { withCommas } from '../scene/numbers';
import { spreadsheetText } from './text-table';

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
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const MISSING = /^(|-|nan|na|n\/a|#n\/a|null)$/i;
const UNIT = /^(\[.*\]|\(.*\)|[mck]?(s|m|g|J|Pa)(\/\S+)?|sec|%|-|)$/;

/**
 * Reads a table of numbers, as instruments, people and spreadsheets write them. Columns of plain text are left out.
 * `source` names it in messages.
 */
export function parseCsv(text: string, source: string): Table {
  const plain = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  if (plain.includes('\0')) throw new InputError(`${source}: not a text file; save it as CSV`);
  const splits = DELIMITERS.map((delimiter) => linesOf(plain, delimiter));
  const dataCounts = splits.map((split) => split.filter(isData).length);
  const best = dataCounts.indexOf(Math.max(...dataCounts));
  const lines = splits[best];
  let start = lines.findIndex(isData);
  if (start < 0) throw new InputError(`${source}: found no row of two or more plain numbers, such as 0.5,1.25`);
  // The first rows may have gaps or mistakes in them.
  while (start > 0 && lines[start - 1].cells.some(isNumber)) start--;

  const body = lines.slice(start);
  const header = headerIn(lines.slice(0, start));
  const width = header?.length ?? body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (width * body.length > LIMITS.tableCells) {
    const most = withCommas(LIMITS.tableCells);
    throw new InputError(`${source}: has ${body.length} rows of ${width} columns; the limit is ${most} cells`);
  }
  checkDecimalMarks(body, source);
  if (DELIMITERS[best] === ',') checkThousands(body, source);
  const columns = Array.from({ length: width }, (_, index) => ({
    index,
    name: header?.[index] || `column ${index + 1}`,
  })).filter(({ index }) => {
    const cells = body.map((line) => line.cells[index] ?? '');
    return cells.some(isQuantity) || (header?.[index] && cells.every((cell) => MISSING.test(cell)));
  });

  const rows = body.map(({ number, cells }) => {
    const where = `${source}: line ${number}`;
    if (cells.length > width) throw new InputError(`${where}: has ${cells.length} values for ${width} columns`);
    return columns.map(({ index, name }) => numberIn(cells[index] ?? '', `${where}: ${name}`));
  });
  return { columns: columns.map(({ name }) => name), rows };
}

/** CSV in which a name stays text in a spreadsheet, even if it looks like a formula. */
export function formatCsv({ columns, rows }: Table): string {
  const header = Papa.unparse([columns.map(spreadsheetText)]);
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
    .filter((line) => line.cells.length > 0 && !isComment(line));
}

/** A number with a unit after it must be refused, not left out as text. */
const isQuantity = (cell: string): boolean => isNumber(cell.replace(/\s?[a-zµ%][a-z/²³]{0,20}$/i, '').trimEnd());
const isNumber = (cell: string): boolean => NUMBER.test(cell);
/** A first line that starts with # may be the header, as NumPy writes it. */
const isComment = ({ number, cells }: Line): boolean => number > 1 && /^#(\s|#|$)/.test(cells[0]);
const isData = ({ cells }: Line): boolean => cells.filter(isNumber).length >= 2;

/** The last line above the data that has several cells, or the one before if that line holds units. */
function headerIn(preamble: Line[]): string[] | undefined {
  const candidates = preamble.map(({ cells }) => cells).filter((cells) => cells.length >= 2);
  return candidates.findLast((cells) => !cells.every((cell) => UNIT.test(cell))) ?? candidates.at(-1);
}

/** Beside decimal points a comma separates thousands, and the other way round; neither is safe to guess. */
function checkDecimalMarks(body: Line[], source: string): void {
  const [point, comma] = ['.', ','].map((mark) =>
    body.find(({ cells }) => cells.some((cell) => cell.includes(mark) && isNumber(cell))),
  );
  if (!point || !comma) return;
  const cause = `has a comma in a number, and line ${point.number} a point`;
  throw new InputError(`${source}: line ${comma.number}: ${cause}; use one decimal mark and no thousands separator`);
}

/** A spreadsheet quotes "1,200" in a file of commas whether it means 1200 or 1.2. Another number must show which. */
function checkThousands(body: Line[], source: string): void {
  const marked = body.flatMap(({ number, cells }) =>
    cells.filter((cell) => cell.includes(',') && isNumber(cell)).map((cell) => ({ number, cell })),
  );
  if (marked.length === 0 || !marked.every(({ cell }) => /^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell))) return;
  const [{ number, cell }] = marked;
  throw new InputError(
    `${source}: line ${number}: the comma in "${cell}" may mark thousands or decimals; leave it out, or use a point`,
  );
}

function numberIn(cell: string, where: string): number {
  if (MISSING.test(cell)) return Number.NaN;
  const value = isNumber(cell) ? Number(cell.replace(',', '.')) : Number.NaN;
  if (!Number.isFinite(value)) throw new InputError(`${where}: "${cell.slice(0, 40)}" is not a number`);
  return value;
}
