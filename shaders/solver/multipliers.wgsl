// Each particle's density constraint and its multiplier λ (Macklin and Müller 2013, equations 1, 8 and 11).

// Weights of this iteration in the Chebyshev recurrence.
struct Iteration {
  relaxation: f32,
  momentum: f32,
}

@group(0) @binding(0) var<uniform> iteration: Iteration;

// Σ|∇C|² of the rest lattice, which spares the pairs a gradient, as in PCISPH. This is its value at a support of two
// spacings, and it serves for all: in radii the constraints' eigenvalues do not fall with the support, as the sum does.
const STIFFNESS = 1.69;

fn finish(i: u32, point: vec2u, sum: Sum) {
  let before = progress[i];
  let share = shareOfSolids(sorted[i].position + before.correction);
  let density = densityOf(sum.weights, share);
  // It grows with the density. At a wall, the neighbours' own gradient cancels half of the wall's.
  let squaredGradients = STIFFNESS * max(density, 1.0) + 0.25 * dot(share.gradient, share.gradient);

  let unit = physics.multiplierUnit;
  let total = f32(bitcast<i32>(before.multipliers & HIGH_HALF)) / 65536.0;
  let last = f32(bitcast<i32>(before.multipliers * TO_HIGH_HALF)) / 65536.0;
  let wanted = quantised(iteration.momentum * last * unit - iteration.relaxation * (density - 1.0) / squaredGradients);
  // Fluid only pushes. An iteration may take back what the earlier ones pushed, and no more.
  let multiplier = min(wanted, -total);

  pointsWithMultipliers[i] = withMultiplier(point, multiplier);
  let kept = bitcast<vec2u>(vec2i(vec2f(max(total + multiplier, -32767.0), multiplier)));
  progress[i] = Progress(before.correction + (multiplier * unit * physics.radius) * share.gradient, (kept.x * TO_HIGH_HALF) | (kept.y & LOW_HALF));
}
