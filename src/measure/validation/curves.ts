import { mean } from '../estimates';

/** Points `[x, y]` by rising x. */
export type Curve = readonly (readonly number[])[];

export interface Series {
  name: string;
  points: Curve;
  /** For measurements: dots, not a line. */
  dots?: boolean;
}

export interface Plot {
  title: string;
  x: string;
  y: string;
  series: Series[];
}

/** Linear interpolation, held level beyond the ends. */
export function valueAt(curve: Curve, x: number): number {
  const next = curve.findIndex((point) => point[0] >= x);
  if (next <= 0) return curve.at(next)?.[1] ?? Number.NaN;
  const [[x0, y0], [x1, y1]] = [curve[next - 1], curve[next]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** `curve` at the x of each point of `reference`. */
export function alongside(curve: Curve, reference: Curve): Curve {
  return reference.map(([x]) => [x, valueAt(curve, x)]);
}

export function meanRelativeError(curve: Curve, reference: Curve): number {
  return mean(reference.map(([x, y]) => Math.abs(valueAt(curve, x) / y - 1)));
}

/** Of the straight lines that `valueAt` draws. */
export function integralBetween(curve: Curve, from: number, to: number): number {
  const inside = curve.filter(([x]) => x > from && x < to);
  const points = [[from, valueAt(curve, from)], ...inside, [to, valueAt(curve, to)]];
  return points.slice(1).reduce((sum, [x, y], k) => sum + ((x - points[k][0]) * (y + points[k][1])) / 2, 0);
}

/** At each point, the mean over a window centred there, however unevenly the points are spaced. */
export function movingMean(curve: Curve, window: number): Curve {
  return curve.map(([x]) => [x, integralBetween(curve, x - window / 2, x + window / 2) / window]);
}

/** Of the least-squares line. */
export function slope(curve: Curve): number {
  const centre = mean(curve.map(([x]) => x));
  return mean(curve.map(([x, y]) => (x - centre) * y)) / mean(curve.map(([x]) => (x - centre) ** 2));
}

/** Where the curve changes sign, after its first point. */
export function zeroCrossings(curve: Curve): number[] {
  return curve.slice(2).flatMap(([x1, y1], k) => {
    const [x0, y0] = curve[k + 1];
    return y0 * y1 < 0 ? [x0 + ((x1 - x0) * y0) / (y0 - y1)] : [];
  });
}

export function highestBetween(curve: Curve, from: number, to: number): number {
  return Math.max(...curve.filter(([x]) => x >= from && x <= to).map(([, y]) => y));
}
