// What several fluids add to a step.
import { clamp, dot, length, total } from './vectors';

/** A particle's values among the solver's `Fluids`. */
export const factorsOf = (fluids, fluid) =>
  Object.fromEntries(Object.entries(fluids).map(([key, values]) => [key, values[fluid]]));

/** By which a constraint's squared gradients grow. */
export function lightnessAround({ mass }, pairs) {
  const weighted = total(pairs.map(({ other, weight }) => weight / other.mass));
  return clamp(weighted / Math.max(total(pairs.map(({ weight }) => weight)), 1e-4), 1 / mass, 1);
}

/** The factor on a pair's push. The offset is from the other particle to this one, in spacings. */
export function pushBetween(own, other, offset, gravity) {
  if (own.fluid === other.fluid) return 1;
  const contrast = clamp(Math.log(own.mass / other.mass) / Math.log(1.5), -1, 1);
  return 1.1 + (0.33 * Math.sign(contrast) * Math.sqrt(Math.abs(contrast)) * dot(offset, gravity)) / length(gravity);
}
