// ISPH's pressure solve in float64, with whole 3 × 3 matrices.
import { Matrix3 } from 'three';
import { lightnessAround } from './fluids';
import { add, clamp, dot, length, subtract, sum, times, total } from './vectors';

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const outer = (a, b) => a.flatMap((row) => b.map((column) => row * column));
const mixed = (...terms) => IDENTITY.map((_, k) => total(terms.map(([factor, matrix]) => factor * matrix[k])));
const applied = (matrix, vector) => [0, 3, 6].map((row) => dot(matrix.slice(row, row + 3), vector));

function correctionFor(moment, open, most) {
  const matrix = new Matrix3().fromArray(moment);
  const volume = matrix.determinant();
  const part = volume / Math.max(volume, 0.8 * open ** 2, 0.1);
  const change = mixed([part, matrix.invert().elements], [-part, IDENTITY]);
  return mixed([1, IDENTITY], [most / Math.max(most, 1e-6, ...change.map(Math.abs)), change]);
}

/**
 * Gives each particle its `correction`, in metres. They have `position`, `velocity` with this step's gravity in it, and
 * the `density` and `surplus` that the last step left. `smoothOf` is the coarse level.
 */
export function solveIsph(particles, neighbours, step) {
  const { scales, timeStep, gravity, solids, lattice, weight, densityOf, weightsOf, smoothOf, between } = step;
  const { radius, spacing, speed, mostIterations } = scales;
  const { KERNEL_SCALE, GRADIENT_SCALE } = lattice;
  const pace = Math.min((speed * timeStep) / (0.5 * spacing), 1);
  const overPairs = (i, term) => times(sum(neighbours[i].map(term)), KERNEL_SCALE);
  const laplacian = (i, key, partOf = () => 1) =>
    overPairs(i, (pair) => times(subtract(pair.other[key], particles[i][key]), pair.weight * partOf(pair.other)));
  const compressionBy = (i, key) => {
    const own = particles[i];
    const terms = neighbours[i].map(({ other, gradient }) =>
      dot(subtract(own[key], other[key]), applied(own.matrix, gradient)),
    );
    return (KERNEL_SCALE * total(terms) + dot(own.wall, own[key])) / radius;
  };

  for (const particle of particles) particle.stride = times(particle.velocity, timeStep);
  for (const [i, particle] of particles.entries()) {
    const surfaces = solids.surfaces(particle.position);
    const moment = mixed(
      ...neighbours[i].map(({ offset, gradient }) => [-GRADIENT_SCALE, outer(offset, gradient)]),
      ...surfaces.map(({ normal, distance, slope }) => [-distance * slope, outer(normal, normal)]),
    );
    const matrix = correctionFor(moment, 1 - solids.share(particle.position), 1.9 * (1 - particle.factors.cohesion));
    const wall = sum(
      surfaces.map(({ normal, slope, open }) => times(normal, slope * open * dot(normal, applied(matrix, normal)))),
    );
    Object.assign(particle, { matrix, wall });

    const summed = densityOf(particle, neighbours[i]);
    const change = compressionBy(i, 'stride');
    const carried = particle.density + particle.surplus + change - (dot(wall, gravity) * timeStep ** 2) / radius;
    particle.surplus = clamp((1 - 0.03 * pace) * (carried - summed), -0.005, 0.005);
    const weightsAhead = neighbours[i].map(({ other, offset }) => {
      const ahead = add(offset, times(subtract(particle.stride, other.stride), 1 / radius));
      return { weight: weight(length(ahead)) * Math.min(10 * (1 - length(offset)), 1) };
    });
    const ahead = densityOf({ position: add(particle.position, particle.stride) }, weightsAhead);
    particle.density = Math.max(summed + particle.surplus + change, ahead - 0.005);

    const inward = overPairs(i, ({ gradient }) => gradient);
    const own = add(applied(matrix, inward), wall);
    const ofPairs = (1.69 * Math.max(summed, 1) * total(matrix.map((entry) => entry ** 2))) / 3;
    particle.stiffness =
      lightnessAround(particle, neighbours[i]) * (Math.max(ofPairs + dot(own, own), 1.69) + dot(wall, wall) / 4);
    const inside = Math.max(1 - length(add(inward, times(solids.gradient(particle.position), 0.5))), 0);
    particle.roughness = times(laplacian(i, 'stride'), (1.6 * pace * inside) / Math.max(summed, 1) ** 2);
  }
  for (const [i, particle] of particles.entries())
    particle.correction = laplacian(i, 'roughness', ({ mass }) => -Math.min(mass / particle.mass, 1));

  const smooth = smoothOf(particles);
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    for (const [i, particle] of particles.entries()) {
      const weights = weightsOf(particle, iteration) ?? { relaxation: 0, momentum: 0 };
      const error = particle.density - 1 + (iteration > 0 ? compressionBy(i, 'correction') : 0);
      const start = iteration > 0 ? weights.momentum * particle.multiplier : (smooth?.[i] ?? 0);
      particle.multiplier = Math.min(start - (weights.relaxation * error) / particle.stiffness, -particle.accumulated);
      particle.accumulated += particle.multiplier;
    }
    for (const [i, particle] of particles.entries()) {
      const push = overPairs(i, ({ other, gradient, offset }) =>
        applied(
          mixed([particle.multiplier, particle.matrix], [other.multiplier, other.matrix]),
          times(gradient, between(particle, other, offset)),
        ),
      );
      particle.correction = add(
        particle.correction,
        times(add(push, times(particle.wall, particle.multiplier)), radius / particle.mass),
      );
    }
  }
}
