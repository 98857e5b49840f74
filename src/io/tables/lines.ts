import Papa from 'papaparse';
import { countOf } from '../text';
import { isNumber } from './cells';

export interface Line {
  /** From 1. */
  number: number;
  text: string;
  /** Without the empty ones at the end. A comment has none. */
  cells: string[];
  /** The number of cells with those empty ones. */
  slots: number;
  /** Of a comment: its text without the marks. */
  comment?: string;
}

/** A mark that a separator follows is a cell, as in "#,time,height". */
const COMMENT = /^[ \t]*(?!#N\/A)(?:[#%!*@]+|\/[/*]+|--+(?=[ \t]*[^-\d\s])|;+)(?![#%!*@,;|])(.*)/i;
/** Remarks after a row of numbers. The mark must not start a cell, as it does in "#N/A" or "5 %". */
const REMARK = /^([-+\d.,;|eE \t]*\d)[ \t]*(?:#[ a-z]|\/[/*]|[%!] ?[a-z]).*/;
const ONLY_NUMBERS = /^[-+\d.,eE \t]*$/;

/** The lines that are not blank. A space as the `delimiter` stands for any number of them. */
export function linesOf(texts: readonly string[], delimiter: string): Line[] {
  const comments = texts.map((text) => (text.trimStart().startsWith(delimiter) ? undefined : text.match(COMMENT)?.[1]));
  const rows = texts.map((text, index) => {
    const row = comments[index] === undefined ? text.replace(REMARK, '$1') : '';
    if (delimiter !== ' ') return row;
    return row.trim().replace(ONLY_NUMBERS.test(row) ? /\s+/g : / +/g, ' ');
  });

  const lines: Line[] = [];
  let index = 0;
  for (const row of Papa.parse<string[]>(rows.join('\n'), { delimiter, newline: '\n' }).data) {
    const cells = tidyCells(row);
    const comment = comments[index]?.replace(/\*\/\s*$/, '').trim();
    if (cells.length > 0 || comment) {
      lines.push({ number: index + 1, text: texts[index], cells, slots: row.length, comment });
    }
    // A cell in quotes may span lines.
    index += 1 + row.reduce((sum, cell) => sum + (cell.includes('\n') ? countOf(/\n/g, cell) : 0), 0);
  }
  return lines;
}

export function tidyCells(row: readonly string[]): string[] {
  const cells = row.map((cell) => cell.trim().replace(/^\u2212/, '-'));
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

export const isData = ({ cells }: Line): boolean => cells.filter(isNumber).length >= 2;
