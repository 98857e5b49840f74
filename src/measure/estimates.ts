const CONFIDENCE = 0.95;

/** A positive number with its 95% confidence interval, which needs two repeats. */
export interface Estimate {
  value: number;
  interval?: [low: number, high: number];
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Linear between the order statistics (Hyndman and Fan's type 7, as in R and NumPy). NaN if there are no values. */
export function quantile(values: readonly number[], fraction: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = fraction * (sorted.length - 1);
  const below = sorted[Math.floor(rank)];
  return below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
}

/**
 * Give one number for each repeat, not each frame: frames that follow one another share their heat, clock speed and
 * background load, and would make the interval far too narrow.
 */
export function geometricMean(values: readonly number[]): Estimate {
  const logs = values.map(Math.log);
  return estimateFromLog(mean(logs), varianceOfMean(logs), logs.length - 1);
}

/** The ratio of two geometric means. Its interval is from the ratios repeat by repeat, in which a shared drift cancels. */
export function pairedRatio(tops: readonly number[], bottoms: readonly number[]): Estimate {
  return geometricMean(tops.map((top, k) => top / bottoms[k]));
}

/** The same for repeats that were not interleaved, by Welch's method. */
export function unpairedRatio(tops: readonly number[], bottoms: readonly number[]): Estimate {
  const logs = [tops, bottoms].map((values) => values.map(Math.log));
  const variances = logs.map(varianceOfMean);
  const freedom = sum(variances) ** 2 / sum(variances.map((variance, k) => variance ** 2 / (logs[k].length - 1)));
  return estimateFromLog(mean(logs[0]) - mean(logs[1]), sum(variances), Math.floor(freedom + 1e-9) || 1);
}

/** Whether a ratio may well be 1: its interval holds 1, or it is 1 to two decimals, or it is no number. */
export function isUnclear({ value, interval: [low, high] = [value, value] }: Estimate): boolean {
  return !Number.isFinite(Math.log(value)) || Math.abs(value - 1) < 0.005 || (low <= 1 && high >= 1);
}

/** The t within which Student's distribution has 95% of its weight, for whole degrees of freedom. */
export function studentBound(freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-12) {
    const angle = (low + high) / 2;
    if (studentWeight(angle, freedom) < CONFIDENCE) low = angle;
    else high = angle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** P(|t| < √freedom · tan angle), which is ∫ cos^(freedom - 1) from 0 to the angle, normalised, by parts. */
function studentWeight(angle: number, freedom: number): number {
  const odd = freedom % 2;
  let term = Math.sin(angle) * Math.cos(angle) ** odd;
  let total = odd * angle;
  for (let power = odd; power < freedom - 1; power += 2) {
    total += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return odd ? total / (Math.PI / 2) : total;
}

function varianceOfMean(values: readonly number[]): number {
  const centre = mean(values);
  return sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1) / values.length;
}

function estimateFromLog(centre: number, variance: number, freedom: number): Estimate {
  const value = Math.exp(centre);
  if (!Number.isFinite(variance)) return { value };
  const factor = Math.exp(studentBound(freedom) * Math.sqrt(variance));
  return { value, interval: [value / factor, value * factor] };
}
