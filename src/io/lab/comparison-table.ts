import { type Estimate, geometricMean } from '../../measure/estimates';
import type { Row, Summary } from '../../measure/summary';
import { significant } from '../../scene/numbers';
import { type Cells, cellsAsCsv, rounded } from '../text-table';
import { type Entry, estimateCells, estimateTitles, type Findings, setUpOf, statisticName } from './findings';
import { speedUpText } from './speed-up-text';

type Column = [title: string, of: (row: Row) => number | Estimate | undefined];

/** The unit in which the time for each basis is given, and how many of it make a millisecond. */
const UNITS = { step: ['ms', 1], 'particle-step': ['µs', 1000], 'simulated second': ['s', 0.001] } as const;

const percent = (fraction?: number): number | undefined => fraction && 100 * fraction;

/** In the order of the CSV, which programs read. */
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

export function comparisonFindings(summary: Summary): Findings {
  const { comparison, clock, drawing, rows } = summary;
  const [unit, perMs] = UNITS[comparison.basis];
  const statistic = { unit, work: comparison.basis };
  const entries = rows.map((row) => entryOf(row, perMs));
  const counts = rows.map(({ variant }) => variant.particles);
  return {
    title: comparison.name,
    setUp: setUpOf(comparison, counts, 'particles'),
    subject: 'Variant',
    statistic,
    error: { name: 'density error', unit: '%' },
    timed: `Times are ${clock} time, ${drawing ? 'with' : 'without'} drawing.`,
    entries,
    figures: figuresOf(summary),
    notes: notesOf(summary),
    csv: comparisonCsv(summary, entries, statisticName({ statistic })),
  };
}

function entryOf(row: Row, perMs: number): Entry {
  const { variant, speedUp, sinceEarlier, stages } = row;
  const times = row.costs.map((ms) => ms * perMs);
  return {
    label: variant.label,
    baseline: variant.baseline,
    times,
    time: geometricMean(times),
    speedUp,
    sinceEarlier,
    stages,
    error: 100 * row.densityError,
    surfaceError: 100 * row.surfaceError,
    failed: Number.isNaN(row.densityError),
  };
}

/** The columns that the deciding ones do not already give. */
function figuresOf({ comparison, rows }: Summary): Cells {
  const mean = { step: '', 'particle-step': 'µs per particle-step', 'simulated second': 's per simulated s' };
  const deciding = ['Density error (%)', 'Speed-up', 'Since earlier', mean[comparison.basis]];
  const columns = columnsOf(rows).filter(([title]) => !deciding.includes(title));
  const textOf = (value: number): string => (Number.isInteger(value) && value < 100 ? `${value}` : rounded(value));
  return [columns.map(([title]) => title), ...rows.map((row) => columns.map(([, of]) => textOf(Number(of(row)))))];
}

function notesOf({ comparison, clock, drawingClock, earlier }: Summary): string[] {
  const { plan, start } = comparison;
  const time = `${significant(plan.startAt, 3)} s`;
  const from = {
    'same state': `All variants start from the same saved state, at ${time}.`,
    'same time': `Variants that differ in particles, support or method each ran from their own seeds to ${time}.`,
  };
  return [
    ...(drawingClock === clock ? [] : ['The drawing column is wall time.']),
    from[start],
    `Repeats: ${plan.repeats}, interleaved, each of ${plan.frames} frames after ${plan.warmUp} of warm-up.`,
    'The mean is the geometric mean of each repeat’s average, and a speed-up is the ratio of two means.',
    'The median, p95 and p99 are of single steps.',
    ...(earlier ? [`The earlier run is of ${earlier.date}.`, ...differencesFrom(earlier, comparison)] : []),
  ];
}

function differencesFrom(earlier: Summary['comparison'], now: Summary['comparison']): string[] {
  return (['adapter', 'scene', 'plan'] as const)
    .filter((key) => JSON.stringify(earlier[key]) !== JSON.stringify(now[key]))
    .map((key) => `It had another ${key}.`);
}

/** Plain numbers, with the bounds of each interval and the mean of each stage. New columns go at the end. */
function comparisonCsv({ comparison, clock, drawing, rows }: Summary, entries: Entry[], statistic: string): string {
  const stages = [...new Set(rows.flatMap((row) => Object.keys(row.stages)))];
  const columns = columnsOf(rows).map(([title, of]) =>
    rows.some((row) => typeof of(row) === 'object')
      ? { titles: estimateTitles(title), cellsOf: (row: Row) => estimateCells(of(row) as Estimate | undefined) }
      : { titles: [title], cellsOf: (row: Row) => [Number(of(row))] },
  );
  return cellsAsCsv([
    [
      'Variant',
      ...columns.flatMap(({ titles }) => titles),
      ...stages.map((stage) => `${stage} (ms)`),
      ...['Baseline', 'Clock', 'Adapter', 'Statistic', ...estimateTitles('Mean'), 'Outcome'],
    ],
    ...rows.map((row, k) => [
      row.variant.label,
      ...columns.flatMap(({ cellsOf }) => cellsOf(row)),
      ...stages.map((stage) => Number(row.stages[stage] ?? 0)),
      rows[row.variant.baseline].variant.label,
      `${clock}, ${drawing ? 'with' : 'without'} drawing`,
      comparison.adapter.description,
      statistic,
      ...estimateCells(entries[k].time),
      entries[k].failed ? 'blew up' : speedUpText(row.speedUp),
    ]),
  ]);
}
