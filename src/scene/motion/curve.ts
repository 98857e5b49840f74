import { roundingOf, scatterOf, smoothed, solveBanded } from './smoothing';

/** Rows are samples of a smooth motion if there are this many, and they scatter by less than this part of their range. */
const SAMPLES = { fewest: 12, scatter: 0.02 };

/** Of the range. Values with coarser steps than that were chosen, not rounded. */
const MOST_ROUNDING = 0.01;

/** An estimate of the noise that fell short would leave some of it in the acceleration. */
const NOISE_MARGIN = 1.1;

/** Rows that are this many of the usual intervals apart say nothing of the motion between them. */
const GAP = 4;

/** A cubic spline through a column of a table. It is at rest before its first knot and after its last. */
export class Curve {
  /** The greatest rate of change. */
  readonly topSpeed: number;
  readonly least: number;
  readonly most: number;
  private readonly times: number[];
  private readonly values: number[];
  private readonly slopes: number[];

  /** Samples lose their noise. Other rows are key frames, which it meets exactly and does not overshoot. */
  constructor(times: number[], given: number[]) {
    const intervals = times.slice(1).map((time, row) => time - times[row]);
    const usual = intervals.toSorted((a, b) => a - b)[intervals.length >> 1];
    const range = Math.max(...given) - Math.min(...given);
    const scatter = times.length < SAMPLES.fewest ? range : scatterOf(times, given, usual);
    const sampled = scatter < SAMPLES.scatter * range;
    const noise = NOISE_MARGIN * Math.max(scatter, Math.min(roundingOf(given), MOST_ROUNDING * range));
    const values = sampled ? smoothed(times, given, usual, noise) : given;
    const secants = intervals.map((interval, row) => (values[row + 1] - values[row]) / interval);
    const slopes = splineSlopes(intervals, secants);
    for (const [row, secant] of secants.entries()) {
      if (sampled && intervals[row] < GAP * usual) continue;
      // Within these bounds a cubic is monotone (Fritsch and Carlson 1980).
      const [low, high] = [Math.min(3 * secant, 0), Math.max(3 * secant, 0)];
      for (const end of [row, row + 1]) slopes[end] = Math.min(Math.max(slopes[end], low), high);
    }
    const last = times.length - 1;
    if (!sampled) slopes[0] = slopes[last] = 0;

    // Samples may start or end at speed. One more knot at each end brings them to rest at that end's value.
    const braking = (times[last] - times[0]) / 10;
    const start = times[0] > 0 ? Math.max(times[0] - braking, 0) : times[0] - braking;
    this.times = [start, ...times, times[last] + braking];
    this.values = [values[0], ...values, values[last]];
    this.slopes = [0, ...slopes, 0];

    const places = this.sampleTimes.map((time) => this.at(time));
    this.least = places.reduce((a, b) => Math.min(a, b));
    this.most = places.reduce((a, b) => Math.max(a, b));
    const midway = secants.map((secant, row) => 1.5 * secant - (slopes[row] + slopes[row + 1]) / 4);
    this.topSpeed = [...slopes, ...midway].reduce((top, speed) => Math.max(top, Math.abs(speed)), 0);
  }

  /** Enough to find its extremes: each knot, and the thirds between them. */
  get sampleTimes(): number[] {
    return this.times.flatMap((time, k, all) =>
      k === 0 ? time : [2, 1, 0].map((thirds) => time - ((time - all[k - 1]) * thirds) / 3),
    );
  }

  at(time: number): number {
    const { times, values, slopes } = this;
    let [low, high] = [0, times.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle;
    }
    const interval = times[high] - times[low];
    const part = Math.min(Math.max((time - times[low]) / interval, 0), 1);
    const bend = interval * part * (1 - part) * (slopes[low] * (1 - part) - slopes[high] * part);
    return values[low] + (values[high] - values[low]) * part ** 2 * (3 - 2 * part) + bend;
  }
}

/** Of the spline whose acceleration is continuous, and constant in its first and last intervals. */
function splineSlopes(intervals: number[], secants: number[]): number[] {
  const count = intervals.length + 1;
  if (count === 2) return [secants[0], secants[0]];
  const [diagonal, beside] = [new Float64Array(count), new Float64Array(count)];
  const sums = new Array<number>(count).fill(0);
  for (const [row, interval] of intervals.entries()) {
    beside[row] = 1 / interval;
    for (const end of [row, row + 1]) {
      const weight = end === 0 || end === count - 1 ? 1 : 2;
      diagonal[end] += weight / interval;
      sums[end] += ((weight + 1) * secants[row]) / interval;
    }
  }
  return solveBanded([diagonal, beside], sums);
}
