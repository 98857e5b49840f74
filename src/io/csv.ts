import Papa from 'papaparse';
import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { withCommas } from '../scene/numbers';
import { isMissing, isNumber, isQuantity, numberOf } from './tables/cells';
import { type Header, headerIn, startOfData, unitsIn } from './tables/header';
import { isData, type Line, linesOf } from './tables/lines';
import { spreadsheetText } from './text-table';

export interface Table {
  columns: string[];
  /** One number for each column. An empty cell is NaN. */
  rows: number[][];
}

/** The comma comes after the others, since in their files it may be the decimal mark. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];

/**
 * Reads a table of numbers, as instruments, people and spreadsheets write them. Columns of plain text are left out.
 * `source` names it in messages.
 */
export function parseCsv(text: string, source: string): Table {
  const { columns, rows } = parseCsvWithUnits(text, source);
  return { columns, rows };
}

/** `units` are those in a row of their own, and are empty without one. */
export function parseCsvWithUnits(text: string, source: string): Table & { units: string[] } {
  if (text.includes('\0')) throw new InputError(`${source}: not a text file; save it as CSV`);
  const { lines, delimiter } = bestSplit(text.replace(/^\uFEFF/, '').split(/\r\n?|\n/));
  const start = startOfData(lines);
  if (start < 0) throw new InputError(`${source}: found no row of two or more plain numbers, such as 0.5,1.25`);

  const body = lines.slice(start).filter(({ cells }) => cells.length > 0);
  const found = headerIn(lines.slice(0, start), body, delimiter);
  if (delimiter === ' ') checkAlignment(found, body, source);
  const header = found?.names;
  const width = header?.length ?? body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (width * body.length > LIMITS.tableCells) {
    const most = withCommas(LIMITS.tableCells);
    throw new InputError(`${source}: has ${body.length} rows of ${width} columns; the limit is ${most} cells`);
  }
  checkDecimalMarks(body, source);
  if (delimiter === ',') checkThousands(body, source);
  const columns = Array.from({ length: width }, (_, index) => ({
    index,
    name: header?.[index] || `column ${index + 1}`,
  })).filter(({ index }) => {
    const cells = body.map((line) => line.cells[index] ?? '');
    return cells.some(isQuantity) || (header?.[index] && cells.every(isMissing));
  });

  const rows = body.map(({ number, cells }) => {
    const where = `${source}: line ${number}`;
    if (cells.length > width) throw new InputError(`${where}: has ${cells.length} values for ${width} columns`);
    return columns.map(({ index, name }) => numberIn(cells[index] ?? '', `${where}: ${name}`));
  });
  const units = unitsIn(lines.slice(0, start), found, delimiter);
  return { columns: columns.map(({ name }) => name), units: columns.map(({ index }) => units[index] ?? ''), rows };
}

/** CSV in which a name stays text in a spreadsheet, even if it looks like a formula. */
export function formatCsv({ columns, rows }: Table): string {
  const header = Papa.unparse([columns.map(spreadsheetText)]);
  const lines = rows.map((row) => row.map((value) => (Number.isFinite(value) ? value : '')).join(','));
  return `${[header, ...lines].join('\r\n')}\r\n`;
}

/** By the delimiter that gives the most rows of numbers. A cell such as "5 1" shows that "0,5 1,5" was cut wrongly. */
function bestSplit(texts: readonly string[]): { lines: Line[]; delimiter: string } {
  const isGlued = (cell: string): boolean => /\s/.test(cell) && cell.split(/\s+/).every(isNumber);
  let best = { lines: [] as Line[], delimiter: '', score: -1 };
  for (const delimiter of DELIMITERS) {
    const lines = linesOf(texts, delimiter);
    const rows = lines.filter(isData);
    const score = rows.length - rows.filter(({ cells }) => cells.some(isGlued)).length / 2;
    if (score > best.score) best = { lines, delimiter, score };
  }
  return best;
}

/** Between spaces no cell can be empty, so a name too many or a gap in a row would shift the columns after it. */
function checkAlignment(header: Header | undefined, body: Line[], source: string): void {
  const full = body.reduce((longest, line) => (line.cells.length > longest.cells.length ? line : longest));
  const width = full.cells.length;
  if (header && header.names.length > width) {
    const remedy = 'put quotes round a name that has spaces, and # before a title';
    const cause = `has ${header.names.length} names for ${width} columns`;
    throw new InputError(`${source}: line ${header.line.number}: ${cause}; ${remedy}`);
  }
  const starts = ({ text }: Line): number[] => [...text.matchAll(/\S+/g)].map(({ index }) => index);
  const columnStarts = starts(full);
  for (const line of body) {
    const { length } = line.cells;
    // Its last value stands under a later column, with more than a single space before some value.
    if (length === width || starts(line)[length - 1] < columnStarts[length] - 1 || !/\s{3}\S/.test(line.text)) continue;
    throw new InputError(`${source}: line ${line.number}: has a gap among its values; write nan in it`);
  }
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
  if (isMissing(cell)) return Number.NaN;
  const value = numberOf(cell);
  if (!Number.isFinite(value)) throw new InputError(`${where}: "${cell.slice(0, 40)}" is not a number`);
  return value;
}
