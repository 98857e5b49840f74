/** An axis is never shorter than this share of its values, below which a reading is only the noise of `f32`. */
const NARROWEST = 1e-3;

/** Values below this share of what is expected count as 0. */
const NOISE = 1e-4;

const PREFIXES = ['', 'k', 'M', 'G', 'T'];

/** The digits after the point that tell multiples of `step` apart: 2 for 0.25. */
function decimalsOf(step: number): number {
  const [mantissa, exponent] = step.toExponential(5).split('e');
  return mantissa.slice(2).replace(/0+$/, '').length - Number(exponent);
}

/** Labels for evenly spaced ticks, all with the same unit and as many decimals as their step needs. */
export function tickLabels(ticks: readonly number[], step: number): string[] {
  const largest = Math.max(...ticks.map(Math.abs), step);
  const thousands = Math.floor(Math.log10(largest) / 3);
  const plain = largest >= 1e-3 && largest < 1e4;
  const unit = plain ? 1 : 1000 ** thousands;
  const suffix = plain ? '' : (PREFIXES[thousands] ?? `e${3 * thousands}`);
  const decimals = Math.max(decimalsOf(step / unit), 0);
  return ticks.map((tick) => (Math.abs(tick) < step / 2 ? '0' : (tick / unit).toFixed(decimals) + suffix));
}

/** What an axis must span for values from `least` to `most`. If all are as good as 0, it runs up to `emptyTop`. */
export function spanOf(least: number | null, most: number | null, emptyTop: number): [number, number] {
  if (least === null || most === null || Math.max(-least, most) <= NOISE * emptyTop) return [0, emptyTop];
  const lacking = Math.max(NARROWEST * Math.max(-least, most) - (most - least), 0);
  return [least - lacking / 2, most + lacking / 2];
}

/** From the start of the run, or from an overlay's earlier one. uPlot's own span for a single sample at 0 is 100. */
export function timeSpanOf(times: ArrayLike<number>): [number, number] {
  const last = times[times.length - 1];
  return [Math.min(times[0] ?? 0, 0), last > 0 ? last : 1];
}
