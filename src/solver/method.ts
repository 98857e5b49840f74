import type { Resources, Runnable } from '../gpu/kernel';
import type { Compiler } from './compiler';

export interface Iteration {
  multipliers: Runnable;
  corrections: Runnable;
}

export interface MethodPasses {
  /** It leaves the predicted `densities` for the coarse level. */
  neighboursAndDensities: Runnable;
  /** They count from 1. `own` holds the `iteration` and what the coarse level has solved. */
  iterationOf(number: number, own: Resources): Iteration;
  /** After the last iteration. */
  conclude?: Runnable;
}

/** A way to solve for the pressure. The sources in `smoothPart` declare `smoothMultiplierAt`. */
export type Method = (compiler: Compiler, smoothPart: string[]) => Promise<MethodPasses>;
