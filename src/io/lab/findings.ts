import type { Estimate } from '../../measure/estimates';
import type { Contender } from '../../measure/ranking';
import type { Result } from '../../measure/results';
import { withCommas } from '../../scene/numbers';
import type { Cells } from '../text-table';

/** A variant, or a builder on one mesh. */
export interface Entry extends Contender {
  label: string;
  /** The geometric mean of its times: the one statistic of the bar, the first column and the speed-up. */
  time: Estimate;
  /** Its baseline's time over its own. Absent for a baseline. */
  speedUp?: Estimate;
  sinceEarlier?: Estimate;
  /** They share the bar in proportion. */
  stages: Record<string, number>;
  error: number;
  surfaceError?: number;
}

/** What a result of any kind comes to. The verdict, the tables and the charts are all made from this. */
export interface Findings {
  title: string;
  /** The scene, its size and the adapter, in a sentence. */
  setUp: string;
  /** What an entry is: `Variant`, say. */
  subject: string;
  /** Times are in this unit, for one of this work. */
  statistic: { unit: string; work: string };
  /** What is given up for speed. Less is better. */
  error: { name: string; unit: '%' | '' };
  /** What the times are of, in a sentence. */
  timed: string;
  entries: Entry[];
  /** The figures that do not decide, with a row for each entry and no column of labels. */
  figures: Cells;
  /** What else a reader must know in order to trust them, in sentences. */
  notes: string[];
  csv: string;
}

export const statisticName = ({ statistic }: Pick<Findings, 'statistic'>): string =>
  `Mean ${statistic.unit} per ${statistic.work}`;

export const errorName = ({ error: { name, unit } }: Findings): string =>
  name[0].toUpperCase() + name.slice(1) + (unit && ` (${unit})`);

/** `counts` are of particles or triangles, which `things` says. */
export function setUpOf({ scene, adapter }: Result, counts: number[], things: string): string {
  const span = [...new Set([Math.min(...counts), Math.max(...counts)])].map(withCommas).join(' to ');
  const software = adapter.software ? ', a software adapter' : '';
  return `${scene.name ?? 'Untitled'}, ${span} ${things}, on ${adapter.description}${software}.`;
}

/** An estimate as three cells of a CSV, and their titles. */
export const estimateCells = (estimate?: Estimate): number[] =>
  [estimate?.value, estimate?.interval?.[0], estimate?.interval?.[1]].map(Number);
export const estimateTitles = (title: string): string[] => [title, `${title} low`, `${title} high`];
