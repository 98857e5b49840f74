/** The eigenvalues of the Jacobi-scaled constraints that the iterations damp. The highest is the kernel's, with a margin. */
const LOWEST = 0.5;
const HIGHEST = 3.2;

export interface IterationWeights {
  relaxation: number;
  momentum: number;
}

/**
 * Chebyshev's semi-iteration (Saad 2003, Algorithm 12.1). It carries pressure through deep fluid faster than relaxed
 * Jacobi steps do, and can stop after any iteration, as APBF needs.
 */
export function chebyshevWeights(iterations: number): IterationWeights[] {
  const middle = (HIGHEST + LOWEST) / 2;
  const halfWidth = (HIGHEST - LOWEST) / 2;
  const weights = [{ relaxation: 1 / middle, momentum: 0 }];
  let ratio = halfWidth / middle;
  while (weights.length < iterations) {
    const next = 1 / ((2 * middle) / halfWidth - ratio);
    weights.push({ relaxation: (2 * next) / halfWidth, momentum: next * ratio });
    ratio = next;
  }
  return weights;
}
