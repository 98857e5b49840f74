import type { Estimate } from '../../measure/estimates';
import type { Result } from '../../measure/results';
import { type SummaryOptions, summarise } from '../../measure/summary';
import { type Cells, cellsAsMarkdown, markdownText, rounded } from '../text-table';
import { builderFindings } from './builders-table';
import { comparisonFindings } from './comparison-table';
import { type Entry, errorName, type Findings, statisticName } from './findings';
import { termsIn } from './glossary';
import { spanText, speedUpText } from './speed-up-text';
import { verdictOf } from './verdict';

/** A result of any kind, as the page and the command show it. */
export interface Report extends Findings {
  verdict: string;
  /** The columns that decide. They are few enough for a phone, or for 80 columns of a terminal. */
  cells: Cells;
  /** All the others. */
  details: Cells;
}

type Column = [title: string, of: (entry: Entry) => string | undefined];

export function reportOf(result: Result, options?: SummaryOptions): Report {
  const findings =
    result.format === 'spillway-builders' ? builderFindings(result) : comparisonFindings(summarise(result, options));
  const intervalOf = (ratio?: Estimate): string | undefined => ratio?.interval && spanText(ratio.interval);
  const cells = cellsOf(findings, [
    [statisticName(findings), ({ time }) => rounded(time.value)],
    ['Speed-up', ({ speedUp, failed }) => (failed ? 'blew up' : speedUpText(speedUp))],
    ['Since earlier', ({ sinceEarlier }) => sinceEarlier && speedUpText(sinceEarlier)],
    [errorName(findings), ({ error }) => rounded(error)],
  ]);
  const intervals = cellsOf(findings, [
    ['Speed-up, 95% interval', ({ speedUp }) => intervalOf(speedUp)],
    ['Since earlier, 95% interval', ({ sinceEarlier }) => intervalOf(sinceEarlier)],
    ['Mean, 95% interval', ({ time }) => time.interval?.map(rounded).join('–')],
  ]);
  const details = intervals.map((row, k) => [...row, ...findings.figures[k]]) as Cells;
  return { ...findings, verdict: verdictOf(findings), cells, details };
}

/** A column with nothing in it is left out. */
function cellsOf({ subject, entries }: Findings, columns: Column[]): Cells {
  const filled = columns.filter(([, of]) => entries.some(of));
  return [
    [subject, ...filled.map(([title]) => title)],
    ...entries.map((entry) => [entry.label, ...filled.map(([, of]) => of(entry) ?? '–')]),
  ];
}

export const notesOf = ({ setUp, timed, notes }: Report): string[] => [setUp, timed, ...notes];

export const termsOf = (...reports: Report[]): [term: string, meaning: string][] =>
  termsIn(reports.flatMap(({ title, cells, details }) => [title, ...cells.flat(), ...details[0]]));

export const markdownList = (items: string[]): string => items.map((item) => `- ${markdownText(item)}\n`).join('');

export const termsMarkdown = (...reports: Report[]): string =>
  markdownList(termsOf(...reports).map(([term, meaning]) => `${term}: ${meaning}`));

/** Without the meanings of its terms, which several sections can share. */
export function sectionMarkdown(report: Report): string {
  return [
    `## ${markdownText(report.title)}\n`,
    `${markdownText(report.verdict)}\n`,
    cellsAsMarkdown(report.cells),
    cellsAsMarkdown(report.details),
    markdownList(notesOf(report)),
  ].join('\n');
}

export const reportMarkdown = (report: Report): string =>
  `${sectionMarkdown(report)}\n### Terms\n\n${termsMarkdown(report)}`;
