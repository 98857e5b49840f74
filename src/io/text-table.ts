import Papa from 'papaparse';
import { printable } from '../scene/errors';
import { significant, withCommas } from '../scene/numbers';

/** A header and its rows. */
export type Cells<Cell = string> = [header: string[], ...rows: Cell[][]];

/**
 * Text that stays text in a spreadsheet, even if it looks like a formula. A spreadsheet may split at semicolons or tabs
 * instead of commas, and then finds a new cell after each.
 */
export function spreadsheetText(text: string): string {
  return text.replace(/[^\t\r\n]+/g, printable).replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'");
}

/** A number that is not finite is left empty. */
export function cellsAsCsv(cells: Cells<string | number>): string {
  const plain = (cell: string | number): string | number =>
    typeof cell === 'string' ? spreadsheetText(cell) : Number.isFinite(cell) ? significant(cell, 7) : '';
  return `${Papa.unparse(cells.map((row) => row.map(plain)))}\r\n`;
}

/** Text that Markdown shows as it is: no markup, link, HTML or end of a cell. */
export function markdownText(text: string): string {
  return printable(text.replace(/\p{Cc}+/gu, ' ')).replace(/[\\`*_[\]<>|&#~$@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

/** Its columns line up, so it also reads in a terminal. The first is set left and the others right. */
export function cellsAsMarkdown(cells: Cells): string {
  const texts = cells.map((row) => row.map(markdownText));
  const widths = texts[0].map((_, k) => Math.max(3, ...texts.map((row) => row[k].length)));
  const rule = widths.map((width, k) => (k > 0 ? ':' : '').padStart(width, '-'));
  const line = (row: string[]): string =>
    `| ${row.map((text, k) => (k > 0 ? text.padStart(widths[k]) : text.padEnd(widths[k]))).join(' | ')} |\n`;
  return texts.toSpliced(1, 0, rule).map(line).join('');
}

/** Three significant digits, or more before the point. A dash stands for no number. */
export function rounded(value: number | undefined): string {
  if (value === undefined || !Number.isFinite(value)) return '–';
  return Math.abs(value) >= 99.95 ? withCommas(Math.round(value)) : value.toPrecision(3);
}
