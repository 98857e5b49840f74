/**
 * The weights that make the residual after k iterations T_k((centre - μ) / radius) / T_k(centre / radius), written from
 * the polynomials' values. The band of eigenvalues μ ends at `highest`, and T_count(centre / radius) is 1 / `overshoot`.
 */
export function chebyshev(count, highest, overshoot) {
  const T = (k) => Math.cosh((k * Math.acosh(1 / overshoot)) / count);
  const radius = highest / (1 + T(1));
  return Array.from({ length: count }, (_, k) =>
    k === 0
      ? { relaxation: 1 / (radius * T(1)), momentum: 0 }
      : { relaxation: (2 * T(k)) / (radius * T(k + 1)), momentum: T(k - 1) / T(k + 1) },
  );
}
