import { chebyshevWeights, type Weights } from './chebyshev';

/** The largest eigenvalue of the constraints, over `STIFFNESS` in constraint.wgsl: about 2.7 for the kernel, and a margin. */
const HIGHEST = 3.2;

/** How far a solve may overshoot in any mode. From 1/3 on, the velocity update would amplify it. */
export const OVERSHOOT = 0.25;

/** The same for several iterations after the coarse level, which has used most of that allowance. */
const LATER_OVERSHOOT = 0.1;

/*
 * Particles under pressure are held apart as if by springs, of stiffness k = 30 |λ| or so in a step's own units. Plain
 * PBF takes those explicitly, and shakes from k = 4/3 on. That is what limits the step once the coarse level has made
 * the fluid stiff, and the next two constants raise the limit to about 5.
 */

/**
 * The second iteration takes this part of the first push back, and makes it again from the new positions. A step then
 * scales a displacement by 1 - k + REDONE k², which for 3/16 just stays above -1/3.
 */
const REDONE = 3 / 16;

/**
 * The first push is made from this part of a step before the predicted positions. The numerical damping of waves
 * follows the rest of the step, and so is that of a step of 0.3 spacings, not 0.5.
 */
const LAG = 0.4;

export interface Schedule {
  lag: number;
  iterations: {
    /** For each class from the least to the most. */
    weights: Weights[];
    redone: number;
  }[];
}

function weightsOfClass(count: number, coarse: boolean): Weights[] {
  if (!coarse) return chebyshevWeights(count, HIGHEST, OVERSHOOT);
  // The coarse level's push is no part of the recurrence, which would amplify it. So the recurrence starts after it.
  const later = chebyshevWeights(count - 1, HIGHEST, count > 2 ? LATER_OVERSHOOT : OVERSHOOT);
  return [...chebyshevWeights(1, HIGHEST, OVERSHOOT), ...later];
}

/** What each iteration of a step does. Each class has the weights of that many fixed iterations. */
export function scheduleFor(least: number, most: number, coarse: boolean, positionBased: boolean): Schedule {
  // Gradients that are fixed for the step need neither remedy.
  const springy = coarse && positionBased;
  const classes = Array.from({ length: most - least + 1 }, (_, k) => weightsOfClass(least + k, coarse));
  const iterations = Array.from({ length: most }, (_, index) => ({
    weights: classes.map((weights) => weights[index] ?? { relaxation: 0, momentum: 0 }),
    // Every particle takes part in the second, as it must if momentum is to be conserved.
    redone: springy && index === 1 ? REDONE : 0,
  }));
  return { lag: springy ? LAG : 0, iterations };
}
