import { InputError } from '../errors';
import {
  cross,
  fromEuler,
  fromRotationVector,
  minus,
  plus,
  product,
  RADIANS_PER_DEGREE,
  rotated,
  type Transform,
  times,
} from '../rotation';
import type { Vector } from '../schema';
import { type Box, cornersOf, perAxis } from '../shapes';
import { Curve } from './curve';
import { ANGLE_COLUMNS, type Motion, type MotionTable, SHIFT_COLUMNS } from './schema';

const NONE: Vector = [0, 0, 0];

const MOST_SAMPLES = 1000;

/** By axis. */
type Curves = Record<'shifts' | 'angles', (Curve | undefined)[]>;
const fitted = new WeakMap<MotionTable, Curves>();

function curvesOf({ table, file }: Motion): Curves {
  if (file) throw new InputError(`motion.file: "${file}" was not opened with the scene`);
  if (!table) return { shifts: [], angles: [] };
  const fit = (name: keyof MotionTable) => table[name] && new Curve(table.time, table[name]);
  const curves = fitted.get(table) ?? { shifts: SHIFT_COLUMNS.map(fit), angles: ANGLE_COLUMNS.map(fit) };
  fitted.set(table, curves);
  return curves;
}

export const turns = ({ swing, spin, table }: Motion = {}): boolean =>
  Boolean(swing ?? spin) || ANGLE_COLUMNS.some((name) => table?.[name]);

/** Where a `motion` has the tank or an obstacle at any time. */
export class MotionLaw {
  private readonly curves: Curves;

  /** With `startsInPlace`, a table's values count from those at time 0. */
  constructor(
    private readonly motion: Motion,
    readonly pivot: Vector,
    private readonly startsInPlace: boolean,
  ) {
    this.curves = curvesOf(motion);
  }

  /** From its place in the scene. */
  at(time: number): Transform {
    const { amplitude = NONE, swing = NONE, spin = NONE, period = 1, ramp } = this.motion;
    const phase = (2 * Math.PI * time) / period;
    const part = ramp ? Math.min(Math.max(time / ramp, 0), 1) : 1;
    // Smoothstep, and for the spin its integral.
    const stroke = ramp ? part ** 2 * (3 - 2 * part) * Math.sin(phase) : 1 - Math.cos(phase);
    const spun = ramp ? ramp * part ** 3 * (1 - part / 2) + Math.max(time - ramp, 0) : time;
    const tabled = (curves: Curves['shifts']): Vector =>
      perAxis((axis) => (curves[axis]?.at(time) ?? 0) - this.zeroOf(curves[axis]));

    const shift = plus(times(amplitude, stroke), tabled(this.curves.shifts));
    const rotation = product(
      fromRotationVector(times(spin, spun * RADIANS_PER_DEGREE)),
      fromEuler(plus(times(swing, stroke), tabled(this.curves.angles))),
    );
    return { rotation, translation: plus(shift, minus(this.pivot, rotated(rotation, this.pivot))) };
  }

  /** The box that its shifts stay in, m. */
  get travel(): Box {
    const { amplitude = NONE, ramp } = this.motion;
    const bound = (extreme: typeof Math.min, end: 'least' | 'most'): Vector =>
      perAxis((axis) => {
        const curve = this.curves.shifts[axis];
        const strokes = ramp ? [-1, 1] : [0, 2];
        return extreme(...strokes.map((stroke) => stroke * amplitude[axis])) + (curve?.[end] ?? 0) - this.zeroOf(curve);
      });
    return { min: bound(Math.min, 'least'), max: bound(Math.max, 'most') };
  }

  /** About the most that any point in a box reaches, m/s. */
  topSpeedIn(box: Box): number {
    const { amplitude = NONE, swing = NONE, spin = NONE, period = 1 } = this.motion;
    const topSpeeds = (curves: Curves['shifts']): Vector => perAxis((axis) => curves[axis]?.topSpeed ?? 0);
    const arms = cornersOf(box).map((corner) => minus(corner, this.pivot));
    const rimSpeeds = [times(swing, (2 * Math.PI) / period), spin, topSpeeds(this.curves.angles)].map(
      (rate) => RADIANS_PER_DEGREE * Math.max(...arms.map((arm) => Math.hypot(...cross(rate, arm)))),
    );
    const shifting = (2 * Math.PI * Math.hypot(...amplitude)) / period + Math.hypot(...topSpeeds(this.curves.shifts));
    return rimSpeeds.reduce((sum, speed) => sum + speed, shifting);
  }

  /** Times at which it takes every attitude and acceleration that it ever will, or nearly. */
  get sampleTimes(): number[] {
    const { period = 0, spin = NONE, ramp = 0 } = this.motion;
    const cycles = [period, 360 / Math.hypot(...spin)].filter((cycle) => cycle > 0 && Number.isFinite(cycle));
    const curve = [...this.curves.shifts, ...this.curves.angles].find(Boolean);
    const cyclic = cycles.flatMap((cycle) => Array.from({ length: 32 }, (_, k) => ramp + (cycle * k) / 32));
    const tabled = curve?.sampleTimes.filter((time) => time > 0) ?? [];
    return [0, ...cyclic, ...tabled.filter((_, k) => k % Math.ceil(tabled.length / MOST_SAMPLES) === 0)];
  }

  private zeroOf(curve?: Curve): number {
    return curve && this.startsInPlace ? curve.at(0) : 0;
  }
}
