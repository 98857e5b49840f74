/** Of the differences that measure noise, and of those that smoothing keeps small, which are the jerk. */
const ORDER = { noise: 6, smoothing: 3 };

/** Solves a positive definite system in place. `bands[k][i]` is the entry in row i and column i + k. */
export function solveBanded(bands: Float64Array[], values: number[]): number[] {
  const { length } = values;
  for (let i = 0; i < length; i++) {
    for (let k = 1; k < bands.length && i + k < length; k++) {
      const factor = bands[k][i] / bands[0][i];
      for (let j = k; j < bands.length; j++) bands[j - k][i + k] -= factor * bands[j][i];
      values[i + k] -= factor * values[i];
    }
  }
  for (let i = length - 1; i >= 0; i--) {
    for (let k = 1; k < bands.length && i + k < length; k++) values[i] -= bands[k][i] * values[i + k];
    values[i] /= bands[0][i];
  }
  return values;
}

/** The weights of the divided difference that starts at each row, with time in units of `interval`. */
function differences(times: readonly number[], order: number, interval: number): number[][] {
  return times.slice(order).map((_, first) => {
    const span = times.slice(first, first + order + 1);
    return span.map((own) =>
      span.reduce((part, other) => (other === own ? part : (part * interval) / (own - other)), 1),
    );
  });
}

const rootMeanSquare = (values: number[]): number =>
  Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);

/** The standard deviation of what does not lie on a smooth curve. */
export function scatterOf(times: readonly number[], values: readonly number[], interval: number): number {
  return rootMeanSquare(
    differences(times, ORDER.noise, interval).map(
      (weights, first) =>
        weights.reduce((sum, weight, k) => sum + weight * values[first + k], 0) / Math.hypot(...weights),
    ),
  );
}

/** The standard deviation of rounding to the last decimal that any value has. */
export function roundingOf(values: readonly number[]): number {
  let decimals = 0;
  for (const value of values) while (decimals < 12 && Number(value.toFixed(decimals)) !== value) decimals++;
  return 10 ** -decimals / Math.sqrt(12);
}

/** Whittaker–Henderson smoothing, as strong as keeps the values within `noise` of those given, in root mean square. */
export function smoothed(times: readonly number[], values: number[], interval: number, noise: number): number[] {
  const penalty = Array.from({ length: ORDER.smoothing + 1 }, () => new Float64Array(values.length));
  for (const [first, weights] of differences(times, ORDER.smoothing, interval).entries()) {
    for (const [i, weight] of weights.entries()) {
      for (let j = i; j < weights.length; j++) penalty[j - i][first + i] += weight * weights[j];
    }
  }
  let best = values;
  // Bisects the strength's power of ten.
  for (let power = 4, change = 4; change > 0.01; change /= 2) {
    const strength = 10 ** power;
    const bands = penalty.map((band, k) => band.map((entry) => strength * entry + Number(k === 0)));
    const trial = solveBanded(bands, [...values]);
    const isNear = rootMeanSquare(trial.map((value, row) => value - values[row])) <= noise;
    if (isNear) best = trial;
    power += isNear ? change : -change;
  }
  return best;
}
