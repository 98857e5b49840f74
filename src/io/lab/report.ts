import type { Ratio } from '../../measure/estimates';
import type { Result } from '../../measure/results';
import { type Cells, cellsAsMarkdown, markdownText, rounded } from '../text-table';

/** One line of a chart. */
export interface Bar {
  label: string;
  /** Absent for a baseline. */
  speedUp?: Ratio;
  /** The bar's length, which its stages share in proportion. */
  cost: number;
  stages: Record<string, number>;
  caption: string;
}

/** A result of any kind, as the page and the command show it. */
export interface Report {
  title: string;
  /** The table as people read it. */
  cells: Cells;
  /** What a reader must know in order to trust the table, in sentences. */
  notes: string[];
  bars: Bar[];
  csv: string;
}

export function ratioText(ratio?: Ratio): string {
  if (!ratio) return 'baseline';
  const { value, interval } = ratio;
  return `${rounded(value)}×${interval ? ` (${interval.map(rounded).join('–')})` : ''}`;
}

export function placeNote({ scene, adapter }: Pick<Result, 'scene' | 'adapter'>): string {
  return `${scene.name} on ${adapter.description}${adapter.software ? ', a software adapter' : ''}.`;
}

export function reportMarkdown({ title, cells, notes }: Report): string {
  const list = notes.map((note) => `- ${markdownText(note)}\n`);
  return `## ${markdownText(title)}\n\n${cellsAsMarkdown(cells)}\n${list.join('')}`;
}
