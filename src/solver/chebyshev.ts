/** The largest eigenvalue of the constraints, over `STIFFNESS` in multipliers.wgsl: about 2.7 for the kernel, and a margin. */
const HIGHEST = 3.2;

/** How far the iterations may overshoot in any mode. From 1/3 on, the velocity update would amplify it. */
const OVERSHOOT = 0.25;

interface IterationWeights {
  relaxation: number;
  momentum: number;
}

/**
 * Chebyshev's semi-iteration (Saad 2003, Algorithm 12.1). It carries pressure through deep fluid faster than relaxed
 * Jacobi steps do, and can stop after any iteration from the least on, as APBF needs.
 */
export function chebyshevWeights(least: number, most: number): IterationWeights[] {
  // The widest band of eigenvalues that the least iterations bring within the overshoot.
  const lowest = HIGHEST * Math.tanh(Math.acosh(1 / OVERSHOOT) / (2 * least)) ** 2;
  const middle = (HIGHEST + lowest) / 2;
  const halfWidth = (HIGHEST - lowest) / 2;
  const weights = [{ relaxation: 1 / middle, momentum: 0 }];
  let ratio = halfWidth / middle;
  while (weights.length < most) {
    const next = 1 / ((2 * middle) / halfWidth - ratio);
    weights.push({ relaxation: (2 * next) / halfWidth, momentum: next * ratio });
    ratio = next;
  }
  return weights;
}
