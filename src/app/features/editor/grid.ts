import { significant } from '../../../scene/numbers';
import type { Vector } from '../../../scene/schema';
import { type Box, perAxis } from '../../../scene/shapes';

/** Without the noise of binary fractions, so that a saved file reads 0.3. */
export const tidy = (value: number): number => significant(Number(value.toFixed(12)), 12) + 0;

export const roundTo = (value: number, step: number): number => tidy(Math.round(value / step) * step);

/** A round length, m, of which the tank's longest side holds about a hundred. */
export const usualStep = (tank: Vector): number => tidy(10 ** Math.round(Math.log10(Math.max(...tank) / 100)));

/** A shift that brings a box's least corner to a multiple of `step`, or its other corner to the far wall if that is near. */
export function snapShift({ min, max }: Box, shift: Vector, step: number, tank: Vector): Vector {
  return perAxis((axis) => {
    if (shift[axis] === 0) return 0;
    const toWall = tank[axis] - max[axis];
    return Math.abs(shift[axis] - toWall) < step / 2 ? toWall : roundTo(min[axis] + shift[axis], step) - min[axis];
  });
}

/** Factors that make lengths multiples of `step`. Three equal factors stay equal, and go by the longest side. */
export function snapFactors(size: Vector, factors: Vector, step: number): Vector {
  const snap = (length: number, factor: number): number =>
    factor === 1 || length === 0 ? 1 : Math.max(roundTo(length * factor, step), Math.min(step, length)) / length;
  const uniform = factors.every((factor) => factor === factors[0]);
  return perAxis((axis) => snap(uniform ? Math.max(...size) : size[axis], factors[axis]));
}
