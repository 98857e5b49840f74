import type { Table } from '../../../io/csv';
import { InputError } from '../../../scene/errors';

/** More than this cannot be told apart on a plot, and would slow every redraw. */
const MOST_POINTS = 2000;
const MOST_COLUMNS = 32;

/** Measured data laid over a plot. Its values are multiplied by the scales, to give them the plot's units. */
export interface Overlay {
  table: Table;
  timeColumn: number;
  timeScale: number;
  valueScale: number;
}

export function overlayOf({ columns, rows }: Table, source: string): Overlay {
  if (columns.length > MOST_COLUMNS) {
    throw new InputError(`${source}: has ${columns.length} columns; a plot takes ${MOST_COLUMNS} at most`);
  }
  const stride = Math.ceil(rows.length / MOST_POINTS);
  const named = columns.findIndex((name) => /^(t|time)([^a-z]|$)/i.test(name));
  const table = { columns, rows: rows.filter((_, index) => index % stride === 0) };
  return { table, timeColumn: Math.max(named, 0), timeScale: 1, valueScale: 1 };
}

export const namesOf = ({ table, timeColumn }: Overlay): string[] => table.columns.toSpliced(timeColumn, 1);

/** The times in rising order, and then the values of each other column, with null for a gap. */
export function pointsOf(overlay: Overlay): [number[], ...(number | null)[][]] {
  const { table, timeColumn, timeScale, valueScale } = overlay;
  const timeOf = (row: number[]): number => row[timeColumn] * timeScale;
  const rows = table.rows.filter((row) => Number.isFinite(timeOf(row))).sort((a, b) => timeOf(a) - timeOf(b));
  const values = table.columns.map((_, k) => rows.map((row) => (Number.isNaN(row[k]) ? null : row[k] * valueScale)));
  return [rows.map(timeOf), ...values.toSpliced(timeColumn, 1)];
}
