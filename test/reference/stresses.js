// Tension and confinement as forces between pairs, for a fluid with no contact angle.
import { add, cross, dot, length, subtract, sum, times } from './vectors';

const curvature = (q) => (q < 0.5 ? -6 + 18 * q : 6 * (1 - q));

/**
 * Of one particle, before the gradient's scale, in units of the scene's speed. Particles have their `inward` gradient and
 * their `vorticity`. `turn` is the angle by which a unit of vorticity turns a pull.
 */
export function stressForces(own, pairs, { tension, confinement }, turn, squareGradient) {
  const forces = pairs.map(({ other, offset, gradient }) => {
    const q = length(offset);
    const direction = times(offset, 1 / q);
    // A surface ends at a fluid of lower rank.
    const surfaceOf = ({ inward, factors }, beside) =>
      times(inward, beside.factors.rank >= factors.rank ? factors.tension : 0);
    const [near, far] = [surfaceOf(own, other), surfaceOf(other, own)];
    const membrane = (inward) => (7.8 * length(cross(inward, direction)) ** 2) / Math.max(length(inward), 1e-12);
    const strength = 1.3 * (own.factors.tension + other.factors.tension) + membrane(near) + membrane(far);
    const difference = subtract(far, near);
    const along = times(direction, dot(direction, difference));
    const energy = add(times(subtract(difference, along), dot(gradient, direction) / q), times(along, curvature(q)));
    const pull = add(times(gradient, strength), times(energy, squareGradient));
    const vorticity = add(own.vorticity, other.vorticity);
    const turned = add(pull, times(cross(vorticity, pull), turn / 4));
    return add(
      times(turned, tension),
      times(
        cross(gradient, vorticity),
        0.4 * confinement * Math.min(own.factors.confinement, other.factors.confinement),
      ),
    );
  });
  return sum(forces);
}
