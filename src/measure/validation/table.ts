import { type Figure, meetsTarget } from './case';

export interface CaseResult {
  name: string;
  figures: Figure[];
}

const isMetric = (unit: Figure['unit']): boolean => unit === 'm' || unit === 's';
const withUnit = (text: string | number, unit: Figure['unit']): string => `${text}${isMetric(unit) ? ' ' : ''}${unit}`;

function row(name: string, figure: Figure): string[] {
  const { label, value, unit, target } = figure;
  const bound = target && ('within' in target ? `within ${target.within}` : `at least ${target.atLeast}`);
  const verdict = meetsTarget(figure) ? 'met' : 'MISSED';
  return [
    name,
    label,
    withUnit(value.toFixed(isMetric(unit) ? 3 : 2), unit),
    bound ? withUnit(bound, unit) : '',
    bound ? verdict : '',
  ];
}

/** Markdown, padded so that it reads well in a terminal too. */
export function resultTable(results: readonly CaseResult[]): string {
  const header = ['Case', 'Figure', 'Value', 'Target', 'Result'];
  const rows = results.flatMap(({ name, figures }) => figures.map((figure) => row(name, figure)));
  const widths = header.map((title, column) => Math.max(title.length, ...rows.map((cells) => cells[column].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`;
  return [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('');
}
