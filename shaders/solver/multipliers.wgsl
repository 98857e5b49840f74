// Each particle's density constraint and its multiplier λ (Macklin and Müller 2013, equations 1, 8 and 11).

// Weights of this iteration in the Chebyshev recurrence.
struct Iteration {
  relaxation: f32,
  momentum: f32,
}

@group(0) @binding(0) var<uniform> iteration: Iteration;

fn finish(i: u32, point: vec2u, sum: Sum) {
  let before = progress[i];
  let share = shareOfSolids(sorted[i].position + before.correction);
  let density = densityOf(sum.weights, share);
  // Σ|∇C|² is taken from the rest lattice, as in PCISPH, so that pairs need no gradient. It grows with the density.
  // At a wall, the neighbours' own gradient cancels half of the wall's.
  let squaredGradients = STIFFNESS * max(density, 1.0) + 0.25 * dot(share.gradient, share.gradient);

  let earlier = unpackMultipliers(before.multipliers);
  let wanted = iteration.momentum * earlier.y - iteration.relaxation * (density - 1.0) / squaredGradients;
  // Fluid only pushes. An iteration may take back what the earlier ones pushed, and no more.
  let sample = withMultiplier(point, min(wanted, -earlier.x));
  let multiplier = multiplierIn(sample);

  pointsWithMultipliers[i] = sample;
  progress[i] = Progress(
    before.correction + multiplier * share.gradient * physics.radius,
    packMultipliers(vec2f(earlier.x + multiplier, multiplier)),
  );
}
