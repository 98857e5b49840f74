export interface Weights {
  relaxation: number;
  momentum: number;
}

/**
 * Chebyshev's semi-iteration (Saad 2003, Algorithm 12.1), for eigenvalues up to `highest`. It reaches as far into the
 * smooth modes as `count` iterations can without overshooting any mode by more than `overshoot`.
 */
export function chebyshevWeights(count: number, highest: number, overshoot: number): Weights[] {
  const lowest = highest * Math.tanh(Math.acosh(1 / overshoot) / (2 * count)) ** 2;
  const middle = (highest + lowest) / 2;
  const halfWidth = (highest - lowest) / 2;
  const weights = [{ relaxation: 1 / middle, momentum: 0 }];
  let ratio = halfWidth / middle;
  while (weights.length < count) {
    const next = 1 / ((2 * middle) / halfWidth - ratio);
    weights.push({ relaxation: (2 * next) / halfWidth, momentum: next * ratio });
    ratio = next;
  }
  return weights;
}
