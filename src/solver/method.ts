import type { Resources, Runnable } from '../gpu/kernel';
import type { Gather } from '../neighbours/strategy';
import type { Compiler } from './compiler';

/** Those of an iteration are still to be bound to its `iteration`, and to what the coarse level has solved. */
export interface MethodPasses {
  /** It leaves the predicted `densities` for the coarse level. */
  neighboursAndDensities: Runnable;
  firstMultipliers(own: Resources): Runnable;
  /** Absent if there is only one iteration. */
  multipliers?: Gather;
  corrections: Gather;
  /** After the last iteration. */
  conclude?: Runnable;
  /** Where it keeps its multipliers, for the coupling to free bodies. */
  resources: Resources;
}

/** A way to solve for the pressure. The sources in `smoothPart` declare `smoothMultiplierAt`. */
export type Method = (compiler: Compiler, smoothPart: string[]) => Promise<MethodPasses>;

/** A pair pass, with these resources bound already. */
export const boundTo =
  (gather: Gather, resources: Resources): Gather =>
  (own, selection) =>
    gather({ ...resources, ...own }, selection);
