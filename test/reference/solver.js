// One step in float64, by brute force, with nothing sorted, packed or in parallel. It shares only the
// fluid's coefficients and the lattice's sums with the solver.
import { obstacleDistance } from '../../src/scene/shapes';
import { latticeFor } from '../../src/solver/lattice';
import { Physics } from '../../src/solver/physics';
import { velocityPassesOf } from '../../src/solver/velocity-passes';
import { chebyshev } from './chebyshev';
import { coarseMultipliers } from './coarse';
import { factorsOf, lightnessAround, pushBetween } from './fluids';
import { solveIsph } from './isph';
import { stressForces } from './stresses';
import { add, clamp, cross, dot, length, subtract, sum, times, total } from './vectors';
import { viscousChanges } from './viscosity';

const AXES = [0, 1, 2];
const weight = (q) => (q < 0.5 ? 0.5 - 3 * q * q + 3 * q ** 3 : Math.max(1 - q, 0) ** 3);
const slope = (q) => (q < 0.5 ? -6 * q + 9 * q * q : -3 * Math.max(1 - q, 0) ** 2);
const planeIntegral = (z) => (Math.max(1 - z, 0) ** 4 * (1 + 4 * z) - Math.max(0.5 - z, 0) ** 4 * (2 + 16 * z)) / 20;
const gradientOf = (field, point, step) =>
  AXES.map(
    (axis) => (field(point.with(axis, point[axis] + step)) - field(point.with(axis, point[axis] - step))) / (2 * step),
  );

function solidsOf(scene, { spacing, radius }) {
  const { LAYER_SCALE, WALL_LAYERS } = latticeFor(scene.solver.support).constants;
  const { size } = scene.tank;
  const shareAt = (metres) =>
    LAYER_SCALE *
    total(Array.from({ length: WALL_LAYERS }, (_, k) => planeIntegral((2 * metres + k * spacing) / radius)));
  const share = (point) => {
    const walls = AXES.map((axis) => shareAt(point[axis]) + shareAt(size[axis] - point[axis]));
    const obstacles = scene.obstacles.map((obstacle) => shareAt(obstacleDistance(obstacle, point)));
    return 1 - [...walls, ...obstacles].reduce((open, part) => open * (1 - part), 1);
  };
  const freed = (point, id = 0) => {
    const clearance = 0.3 * spacing * (1 + (Math.imul(id, 2654435769) >>> 22) / 32768);
    const clearOfWalls = (place) => place.map((value, axis) => clamp(value, clearance, size[axis] - clearance));
    return scene.obstacles.reduce((place, obstacle) => {
      const distance = (at) => obstacleDistance(obstacle, at);
      return clearOfWalls(
        add(place, times(gradientOf(distance, place, 1e-9), Math.max(clearance - distance(place), 0))),
      );
    }, clearOfWalls(point));
  };
  const gradient = (point) => times(gradientOf(share, point, 1e-7 * radius), radius);
  const surfaces = (point) =>
    [
      ...AXES.flatMap((axis) => [(at) => at[axis], (at) => size[axis] - at[axis]]),
      ...scene.obstacles.map((obstacle) => (at) => obstacleDistance(obstacle, at)),
    ].map((distanceOf) => {
      const [metres, step] = [distanceOf(point), 1e-7 * radius];
      return {
        normal: gradientOf(distanceOf, point, step),
        distance: metres / radius,
        slope: ((shareAt(metres + step) - shareAt(metres - step)) * radius) / (2 * step),
        open: (1 - share(point)) / (1 - shareAt(metres)),
      };
    });
  const inTank = (point) => point.map((value, axis) => clamp(value, 0, size[axis]));
  return { share, gradient, surfaces, inTank, freed, restingShare: shareAt(spacing / 2) };
}

function neighboursOf(particles, radius) {
  const positions = particles.map(({ position }) => position);
  return positions.map(([x, y, z], i) => {
    const pairs = [];
    for (let j = 0; j < positions.length; j++) {
      const there = positions[j];
      const q = Math.sqrt((x - there[0]) ** 2 + (y - there[1]) ** 2 + (z - there[2]) ** 2) / radius;
      if (q >= 1 || j === i) continue;
      const offset = times(subtract(positions[i], there), 1 / radius);
      pairs.push({ other: particles[j], offset, weight: weight(q), gradient: times(offset, slope(q) / q) });
    }
    return pairs;
  });
}

const weightsFor = (count, coarse) =>
  coarse
    ? [...chebyshev(1, 3.2, 0.25), ...chebyshev(count - 1, 3.2, count === 2 ? 0.25 : 0.1)]
    : chebyshev(count, 3.2, 0.25);

/**
 * `particles` come by rising id, with `id`, `position`, `velocity`, `swirl` and `normal`, which is zero below the surface.
 * `classOf(id)` gives the iterations in which a particle's constraint is solved; every particle that one pushes moves.
 */
export function referenceStep(scene, scales, timeStep, before, classOf = () => scales.mostIterations) {
  const { radius, speed, coarse } = scales;
  const lattice = latticeFor(scene.solver.support).constants;
  const { KERNEL_SCALE, GRADIENT_SCALE } = lattice;
  const isph = scene.solver.method === 'isph';
  const physics = new Physics(scene, scales);
  const values = physics.valuesFor(timeStep);
  const solids = solidsOf(scene, scales);
  const passes = velocityPassesOf(scene, scales);
  const movesFirst = isph || (scene.solver.method === 'wcsph' && passes.viscous);
  const densityOf = ({ position }, neighbours) =>
    KERNEL_SCALE * (weight(0) + total(neighbours.map((pair) => pair.weight))) + solids.share(position);

  const particles = before.map((particle) => {
    const start = solids.freed(particle.position, particle.id);
    const velocity = add(particle.velocity, times(scene.gravity, timeStep));
    const unhindered = add(start, times(movesFirst ? particle.velocity : velocity, timeStep));
    const predicted = solids.freed(unhindered, particle.id);
    const deflected = add(velocity, times(subtract(predicted, unhindered), 1 / timeStep));
    const factors = factorsOf(values.fluids, particle.fluid);
    return {
      ...particle,
      factors,
      mass: factors.mass,
      start,
      predicted,
      position: predicted,
      velocity: deflected,
      accumulated: 0,
      multiplier: 0,
    };
  });
  const between = (own, other, offset) => pushBetween(own, other, times(offset, scene.solver.support), scene.gravity);

  if (isph) {
    solveIsph(particles, neighboursOf(particles, radius), {
      ...{
        scales,
        timeStep,
        gravity: scene.gravity,
        solids,
        lattice,
        weight,
        densityOf,
        between,
      },
      weightsOf: ({ id }, iteration) => weightsFor(classOf(id), coarse)[iteration],
      smoothOf: (all) => (coarse ? coarseMultipliers(scene, radius, values.smoothGain, all) : undefined),
    });
  }
  for (let iteration = 0; !isph && iteration < scales.mostIterations; iteration++) {
    for (const [i, near] of neighboursOf(particles, radius).entries())
      Object.assign(particles[i], {
        density: densityOf(particles[i], near),
        lightness: lightnessAround(particles[i], near),
      });
    const smooth =
      coarse && iteration === 0 ? coarseMultipliers(scene, radius, values.smoothGain, particles) : undefined;
    const redone = coarse && iteration === 1 ? 3 / 16 : 0;

    // With the coarse level, the first push comes from 0.6 of the way along the step.
    const pushers = particles.map(({ start, position }, i) => ({
      i,
      position: smooth ? add(times(start, 0.4), times(position, 0.6)) : position,
    }));
    const neighbours = neighboursOf(pushers, radius);

    for (const [i, particle] of particles.entries()) {
      const { density } = particle;
      const weights = weightsFor(classOf(particle.id), coarse)[iteration];
      particle.wall = solids.gradient(pushers[i].position);
      const stiffness = particle.lightness * (1.69 * Math.max(density, 1) + dot(particle.wall, particle.wall) / 4);
      const wanted = weights
        ? (smooth?.[i] ?? 0) + weights.momentum * particle.multiplier - (weights.relaxation * (density - 1)) / stiffness
        : 0;
      const tait = (-values.bulkModulus * (Math.max(density, 1) ** 7 - 1)) / density ** 2;
      particle.multiplier = scene.solver.method === 'pbf' ? Math.min(wanted, -particle.accumulated) : tait;
      particle.shown = particle.multiplier + redone * particle.accumulated;
      particle.accumulated += particle.multiplier;
    }
    for (const [i, particle] of particles.entries()) {
      const pushes = neighbours[i].map(({ other, gradient, offset }) =>
        times(
          gradient,
          KERNEL_SCALE * between(particle, particles[other.i], offset) * (particle.shown + particles[other.i].shown),
        ),
      );
      const push = times(sum([...pushes, times(particle.wall, particle.shown)]), radius / particle.mass);
      const takenBack = times(subtract(particle.predicted, particle.position), redone);
      particle.position = solids.freed(sum([particle.position, takenBack, push]));
    }
  }

  for (const particle of particles) {
    const velocity = isph
      ? add(particle.velocity, times(particle.correction, 1 / timeStep))
      : add(particle.velocity, times(subtract(particle.position, particle.predicted), 1 / timeStep));
    if (scene.solver.method === 'wcsph') particle.position = particle.predicted;
    const wall = solids.gradient(particle.position);
    const sliding = subtract(velocity, times(wall, dot(velocity, wall) / Math.max(dot(wall, wall), 1e-12)));
    const drag = values.friction * Math.min(solids.share(particle.position) / solids.restingShare, 1) * length(sliding);
    particle.velocity = subtract(velocity, times(sliding, drag / (1 + drag)));
  }

  const moved = scene.solver.method === 'pbf';
  const thicken = () => {
    const starts = particles.map(({ position, velocity }, i) => ({
      i,
      position: moved ? solids.inTank(subtract(position, times(velocity, timeStep))) : position,
    }));
    const gaps = starts.map(({ position }) =>
      solids.surfaces(position).map(({ distance }) => distance * scene.solver.support),
    );
    for (const [i, change] of viscousChanges(particles, neighboursOf(starts, radius), gaps, values).entries()) {
      particles[i].velocity = add(particles[i].velocity, change);
      if (moved) particles[i].position = solids.freed(add(particles[i].position, times(change, timeStep)));
    }
  };

  if (passes.viscous && moved) thicken();
  const neighbours = neighboursOf(particles, radius);
  const changes = particles.map((particle, i) => {
    const { velocity, swirl, normal, position, factors, mass } = particle;
    const pairs = neighbours[i];
    const relative = (other) => times(subtract(other.velocity, velocity), 1 / speed);
    const gradientSum = (term) => times(sum(pairs.map(term)), GRADIENT_SCALE);

    const traded = ({ other, weight }) =>
      times(relative(other), weight * Math.min(factors.smoothing, other.factors.smoothing));
    const viscous = times(sum(pairs.map(traded)), values.smoothing / mass);

    const vorticity = gradientSum(({ other, gradient }) => cross(gradient, relative(other)));
    const uphill = gradientSum(({ other, gradient }) => times(gradient, ((other.swirl - swirl) * radius) / speed));
    const confinement = times(
      cross(uphill, vorticity),
      (values.confinement * factors.confinement) / mass / (length(uphill) + 0.1 * length(vorticity) + 1e-6),
    );

    const towardsFluid = gradientSum(({ gradient }) => gradient);
    const inward = add(towardsFluid, times(solids.gradient(position), 0.5));
    const onSurface = ({ other }) => dot(other.normal, other.normal);
    const turning = total(
      pairs.map((pair) => dot(subtract(pair.other.normal, times(normal, onSurface(pair))), pair.gradient)),
    );
    const span = total(
      pairs.map(
        (pair) => -onSurface(pair) * dot(subtract(pair.offset, times(normal, dot(pair.offset, normal))), pair.gradient),
      ),
    );
    const curvature = length(normal) > 0 ? clamp((2 * turning) / Math.max(span, 0.2 / GRADIENT_SCALE), -1.3, 1.3) : 0;
    const tension = times(
      add(times(inward, curvature), times(towardsFluid, 1.3)),
      (2 * values.tension * factors.tension) / mass,
    );

    return {
      velocity: add(velocity, times(sum(passes.stresses ? [viscous] : [viscous, confinement, tension]), speed)),
      vorticity,
      inward: subtract(
        inward,
        gradientSum(({ other, gradient }) => times(gradient, Number(other.factors.rank < factors.rank))),
      ),
      swirl: (length(vorticity) * speed) / radius,
      normal: inward.map((part) => (length(inward) > 0.4 ? Math.round((-15 * part) / length(inward)) / 15 : 0)),
      density: densityOf(particle, pairs),
    };
  });
  for (const [i, particle] of particles.entries()) Object.assign(particle, changes[i]);

  const turn = moved ? (1.05 * timeStep * speed) / radius : 0;
  for (const [i, particle] of passes.stresses ? particles.entries() : []) {
    const change = times(
      stressForces(particle, neighbours[i], values, turn, moved ? 0.2 : 0.8),
      (GRADIENT_SCALE * speed) / particle.mass,
    );
    particle.velocity = add(particle.velocity, change);
  }
  if (passes.viscous && !moved) thicken();
  return particles;
}
