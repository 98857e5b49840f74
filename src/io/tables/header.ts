import Papa from 'papaparse';
import { isNumber } from './cells';
import { isData, type Line, tidyCells } from './lines';
import { isTimeUnit, isUnit } from './units';

export interface Header {
  line: Line;
  names: string[];
  /** It has a name for each column of the data, and no more. */
  fits: boolean;
}

const TIME_NAME = /^(t|time(stamp)?)($|[\s_([{</,])/i;
/** As in "columns: time height". */
const LABEL = /^(columns|variables|fields|names)\s*[:=]\s*/i;
/** A name in quotes, a unit in brackets, or a plain word. */
const WORD = /"[^"]{0,200}"|(?:\([^()]{0,40}\)|\[[^[\]]{0,40}\]|\{[^{}]{0,40}\}|<[^<>]{0,40}>|\S)+/g;

/** The index of the first line of data, or -1. */
export function startOfData(lines: readonly Line[]): number {
  // Names and units may have numbers among them, as "time, 0.5, 1.0" and "s, 1, 1" have.
  const first = lines.findIndex((line) => isData(line) && isNumber(line.cells[0]));
  const isHeading = ({ cells: [cell = ''] }: Line): boolean => TIME_NAME.test(cell) || isTimeUnit(cell);
  const from = 1 + lines.slice(0, Math.max(first, 0)).findLastIndex(isHeading);
  let start = lines.findIndex((line, index) => index >= from && isData(line));
  // The first rows may have gaps or mistakes in them.
  for (let index = start - 1; index >= from; index--) {
    const { cells, comment } = lines[index];
    if (cells.some(isNumber)) start = index;
    else if (comment === undefined) break;
  }
  return start;
}

/** Finds the names of the columns among the titles, comments and units above the data. */
export function headerIn(preamble: readonly Line[], body: readonly Line[], delimiter: string): Header | undefined {
  const least = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const most = body.reduce((most, { slots }) => Math.max(most, slots), 0);
  const candidates = preamble
    .map((line): Header => {
      const fitting = readingsOf(line, delimiter).find(({ length }) => length >= least && length <= most);
      return { line, names: fitting ?? line.cells, fits: fitting !== undefined };
    })
    .filter(({ names }) => names.length >= 2 && names.some((name) => /\p{L}/u.test(name)))
    .filter((header) => isPlain(header) || namesTime(header) || !header.names.some(isProse));

  // Names such as "x, h, V" look like units, and are taken for them only if another line could be the names.
  const others = candidates.filter((header) => !holdsUnits(header));
  const named = others.some((header) => header.fits || namesTime(header)) ? others : candidates;
  const plain = named.findLast(isPlain);
  const rivals = plain?.fits ? named.filter((each) => isPlain(each) || each.line.number > plain.line.number) : named;
  const timed = rivals.findLast((header) => header.fits && namesTime(header));
  if (plain && namesTime(plain) && (plain.fits || !timed || timed.line.number < plain.line.number)) return plain;
  return timed ?? (plain?.fits ? plain : named.at(-1));
}

/** The row of units that goes with the names, if there is one. */
export function unitsIn(preamble: readonly Line[], header: Header | undefined, delimiter: string): string[] {
  const readings = preamble.flatMap((line) => (line === header?.line ? [] : readingsOf(line, delimiter)));
  return readings.findLast((names) => names.length === header?.names.length && holdsUnits({ names })) ?? [];
}

const isPlain = ({ line }: Header): boolean => line.comment === undefined;
const namesTime = ({ names }: Header): boolean => names.some((name) => TIME_NAME.test(name));

/** Such words show that a comment is a remark, as "run 3" and "gauge: left" are. */
const isProse = (word: string): boolean => isNumber(word) || /[:=]$/.test(word);

function holdsUnits({ names }: Pick<Header, 'names'>): boolean {
  const cells = names.filter(Boolean);
  if (TIME_NAME.test(cells[0])) return false;
  return isTimeUnit(cells[0]) || cells.filter(isUnit).length > cells.length / 2;
}

/** The ways in which a line may be cut into names, the likeliest first. */
function readingsOf({ text, cells, comment }: Line, delimiter: string): string[][] {
  const whole = (comment ?? text).trim();
  const bare = whole.replace(LABEL, '');
  const cut = (line: string, at: string): string[] =>
    tidyCells(Papa.parse<string[]>(line, { delimiter: at, newline: '\n' }).data[0] ?? []);
  const own = comment === undefined && !LABEL.test(whole) ? cells : cut(bare, delimiter);
  if (!' \t'.includes(delimiter) && own.length > 1) return [own];

  // NumPy writes whatever header it is given, however the data are separated.
  const words = (bare.match(WORD) ?? []).map(unquoted);
  const withUnits = joined(words, (word, before) => /^[([{</]/.test(word) || /[/,]$/.test(before));
  const withAny = joined(withUnits, isSuffix);
  const aligned = bare.split(/\s{2,}|\t/);
  const others = [aligned.map(unquoted), ...[...',;|'].map((mark) => cut(bare, mark)), withUnits, words, withAny];
  // A comment's mark may itself be a name, that of a column of row numbers.
  return delimiter === ' ' ? others : [own, ...others, cut(text, delimiter)];
}

/** A bare unit or a number, as in "time s" and "gauge 1". A capital alone, or h, is more often a name than a unit. */
const isSuffix = (word: string): boolean => /^#?\d+( |$)/.test(word) || (isUnit(word) && !/^[A-Zh]$/.test(word));

const unquoted = (word: string): string => word.replace(/^"(.*)"$/, '$1');

/** Joins each word that `continues` a name to that name. */
function joined(words: readonly string[], continues: (word: string, before: string) => boolean): string[] {
  const names: string[] = [];
  for (const word of words) {
    if (names.length > 0 && continues(word, names[names.length - 1])) names[names.length - 1] += ` ${word}`;
    else names.push(word);
  }
  return names;
}
