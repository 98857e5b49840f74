import type { Scales } from '../scene/scales';

/** The most of a spacing that the fastest particle should cover in a step (the CFL number). */
const COURANT = { alone: 0.7, withCoarseLevel: 1.4 };

/** PBF's compression follows the square of the step, so a sudden change would be felt as a jolt. For each step: */
const FASTEST_SHRINK = 0.97;
const FASTEST_GROWTH = 1.01;

/** One stray drop must not stall the clock. */
const SHORTEST_FRACTION = 0.2;

/** The derived step after `steps` more steps, moving gently towards what the top speed allows. */
export function nextStepLength(
  current: number,
  steps: number,
  topSpeed: number,
  { timeStep, spacing, coarse }: Scales,
): number {
  const courant = coarse ? COURANT.withCoarseLevel : COURANT.alone;
  const allowed = Math.max((courant * spacing) / topSpeed || 0, SHORTEST_FRACTION * timeStep);
  const reachable = Math.min(Math.max(allowed, current * FASTEST_SHRINK ** steps), current * FASTEST_GROWTH ** steps);
  return Math.min(reachable, timeStep);
}
