import { type Ratio, sum } from '../../measure/estimates';
import type { Row, Summary } from '../../measure/summary';
import { significant } from '../../scene/numbers';
import { type Cells, cellsAsCsv, rounded } from '../text-table';
import { type Bar, placeNote, type Report, ratioText } from './report';

type Column = [title: string, of: (row: Row) => number | Ratio | undefined];

const percent = (fraction?: number): number | undefined => fraction && 100 * fraction;

const COLUMNS: Column[] = [
  ['Median (ms)', (row) => row.median],
  ['Density error (%)', (row) => percent(row.densityError)],
  ['At surface (%)', (row) => percent(row.surfaceError)],
  ['Speed-up', (row) => row.speedUp],
  ['Since earlier', (row) => row.sinceEarlier],
  ['p95 (ms)', (row) => row.p95],
  ['p99 (ms)', (row) => row.p99],
  ['µs per particle-step', (row) => row.microsecondsPerParticleStep],
  ['s per simulated s', (row) => row.secondsPerSimulatedSecond],
  ['Iterations', (row) => row.iterations],
  ['Particles', (row) => row.variant.particles],
  ['Time step (ms)', (row) => 1000 * row.variant.timeStep],
  ['Drawing (ms)', (row) => row.drawingMs],
  ['Pair tests per particle', (row) => row.variant.counters?.pairTests],
  ['Idle lanes (%)', (row) => percent(row.variant.counters?.idleLanes)],
  ['Idle lanes in hits (%)', (row) => percent(row.variant.counters?.idleInHits)],
  ['Atomics per particle', (row) => row.variant.counters?.atomics],
  ['Barriers per particle', (row) => row.variant.counters?.barriers],
  ['Bytes read per particle', (row) => row.variant.counters?.bytesRead],
  ['Dispatches', (row) => row.variant.counters?.dispatches],
  ['Bytes per particle', (row) => row.variant.counters?.bytes],
];

const columnsOf = (rows: Row[]): Column[] => COLUMNS.filter(([, of]) => rows.some((row) => of(row) !== undefined));

function comparisonCells({ rows }: Summary): Cells {
  const columns = columnsOf(rows);
  const textOf = ([title, of]: Column, row: Row): string => {
    const value = of(row);
    if (typeof value === 'object') return ratioText(value);
    return title === 'Speed-up'
      ? 'baseline'
      : Number.isInteger(value) && Number(value) < 100
        ? `${value}`
        : rounded(value);
  };
  return [
    ['Variant', ...columns.map(([title]) => title)],
    ...rows.map((row) => [row.variant.label, ...columns.map((column) => textOf(column, row))]),
  ];
}

function comparisonNotes({ comparison, clock, drawingClock, drawing, earlier, rows }: Summary): string[] {
  const { plan, basis, start } = comparison;
  const time = `${significant(plan.startAt, 3)} s`;
  const from = {
    'same state': `All variants start from the same saved state, at ${time}.`,
    'same time': `Variants that differ in particles, support or method each ran from their own seeds to ${time}.`,
  };
  const blownUp = rows.filter((row) => Number.isNaN(row.densityError)).map((row) => row.variant.label);
  return [
    placeNote(comparison),
    `Times are ${clock} time for one step, ${drawing ? 'with' : 'without'} drawing.`,
    ...(drawingClock === clock ? [] : ['The drawing column is wall time.']),
    from[start],
    `Repeats: ${plan.repeats}, interleaved, each of ${plan.frames} frames after ${plan.warmUp} of warm-up.`,
    `Speed-ups are by cost per ${basis}${plan.repeats > 1 ? ', with 95% intervals over the repeats' : ''}.`,
    ...(blownUp.length > 0 ? [`The fluid blew up under: ${blownUp.join('; ')}.`] : []),
    ...(earlier ? [`The earlier run is of ${earlier.date}.`, ...differencesFrom(earlier, comparison)] : []),
  ];
}

function differencesFrom(earlier: Summary['comparison'], now: Summary['comparison']): string[] {
  return (['adapter', 'scene', 'plan'] as const)
    .filter((key) => JSON.stringify(earlier[key]) !== JSON.stringify(now[key]))
    .map((key) => `It had another ${key}.`);
}

function costOf(row: Row, { basis }: Summary['comparison']): [cost: number, unit: string] {
  if (basis === 'particle-step') return [row.microsecondsPerParticleStep, 'µs per particle-step'];
  if (basis === 'simulated second') return [row.secondsPerSimulatedSecond, 's per simulated s'];
  return [sum(Object.values(row.stages)), 'ms'];
}

/** Its bars are as long as each variant's mean cost by the experiment's basis. */
export function comparisonReport(summary: Summary): Report {
  const bars = summary.rows.map((row): Bar => {
    const { variant, speedUp, stages } = row;
    const [cost, unit] = costOf(row, summary.comparison);
    const errors = `density error ${rounded(100 * row.densityError)}%, at surface ${rounded(100 * row.surfaceError)}%`;
    return { label: variant.label, speedUp, cost, stages, caption: `${rounded(cost)} ${unit} · ${errors}` };
  });
  const title = summary.comparison.name;
  return { title, cells: comparisonCells(summary), notes: comparisonNotes(summary), bars, csv: comparisonCsv(summary) };
}

/** The table in plain numbers, with the bounds of each interval and the mean of each stage in columns of their own. */
function comparisonCsv({ comparison, clock, drawing, rows }: Summary): string {
  const stages = [...new Set(rows.flatMap((row) => Object.keys(row.stages)))];
  const columns = columnsOf(rows).flatMap(([title, of]): [string, (row: Row) => unknown][] => {
    if (!rows.some((row) => typeof of(row) === 'object')) return [[title, of]];
    const ratio = (row: Row) => of(row) as Ratio | undefined;
    return [
      [title, (row) => ratio(row)?.value],
      [`${title} low`, (row) => ratio(row)?.interval?.[0]],
      [`${title} high`, (row) => ratio(row)?.interval?.[1]],
    ];
  });
  return cellsAsCsv([
    [
      'Variant',
      ...columns.map(([title]) => title),
      ...stages.map((stage) => `${stage} (ms)`),
      'Baseline',
      'Clock',
      'Adapter',
    ],
    ...rows.map((row) => [
      row.variant.label,
      ...columns.map(([, of]) => Number(of(row))),
      ...stages.map((stage) => Number(row.stages[stage] ?? 0)),
      rows[row.variant.baseline].variant.label,
      `${clock}, ${drawing ? 'with' : 'without'} drawing`,
      comparison.adapter.description,
    ]),
  ]);
}
