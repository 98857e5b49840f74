// The viscous solve, taken to convergence by plain relaxation.
import { add, clamp, dot, subtract, sum, times, total } from './vectors';

const shearWeight = (offset) => (1 - dot(offset, offset)) ** 2 * (1.15 - dot(offset, offset));

/** A bound on the largest eigenvalue of Σ weight × offset ⊗ offset, from their mean and variance. */
function crowdingOf(pairs, factorOf) {
  const entry = (a, b) =>
    total(pairs.map(({ other, offset }) => factorOf(other) * shearWeight(offset) * offset[a] * offset[b]));
  const mean = (entry(0, 0) + entry(1, 1) + entry(2, 2)) / 3;
  const squares = [0, 1, 2].flatMap((a) => [0, 1, 2].map((b) => (entry(a, b) - (a === b ? mean : 0)) ** 2));
  return mean + Math.sqrt((2 * total(squares)) / 3);
}

/** What it adds to each velocity. `gaps` are each particle's distances from the solids, which are at rest, in spacings. */
export function viscousChanges(particles, neighbours, gaps, { shear, grip, stiffness }) {
  const factorBetween = (i, j) =>
    2 / (1 / particles[i].factors.shear + 1 / particles[j].factors.shear) / particles[i].mass;
  const rows = particles.map(({ factors, mass }, i) => {
    const layers = gaps[i].map((gap) => clamp(2.5 - 2 * gap, 0, 1));
    const mobility = 1 + total(layers) / 3;
    const wanted = ((grip * factors.grip) / mass) * total(layers.map((layer, k) => layer / Math.max(gaps[i][k], 0.3)));
    const held = Math.min(wanted, stiffness / (2 * mobility));
    const strength = Math.min(
      (stiffness / mobility - held) / (2 * shear * crowdingOf(neighbours[i], (other) => factorBetween(i, other.i))),
      1,
    );
    return { mobility, held, strength };
  });

  let velocities = particles.map(({ velocity }) => velocity);
  for (let sweep = 0; sweep < 8 * (1 + stiffness); sweep++) {
    velocities = velocities.map((velocity, i, all) => {
      const { mobility, held, strength } = rows[i];
      const pulls = neighbours[i].map(({ other, offset }) => {
        const coefficient =
          shear * factorBetween(i, other.i) * Math.min(strength, rows[other.i].strength) * shearWeight(offset);
        return times(offset, coefficient * dot(subtract(all[other.i], velocity), offset));
      });
      const target = add(particles[i].velocity, times(subtract(sum(pulls), times(velocity, held)), mobility));
      return add(velocity, times(subtract(target, velocity), 1 / (1 + stiffness)));
    });
  }
  return velocities.map((velocity, i) => subtract(velocity, particles[i].velocity));
}
