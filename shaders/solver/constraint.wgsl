// Each particle's density constraint and its multiplier λ (Macklin and Müller 2013, equations 1, 8 and 11).

@group(0) @binding(0) var<storage, read_write> pointsWithMultipliers: array<vec2u>;

// Σ|∇C|² of the rest lattice, which spares the pairs a gradient, as in PCISPH. This is its value at a support of two
// spacings, and it serves for all: in radii the constraints' eigenvalues do not fall with the support, as the sum does.
const STIFFNESS = 1.69;

fn weightsOf(i: u32) -> Weights {
  if (ADAPTIVE) {
    let rank = classIn(sorted[i].marks) - iteration.least;
    return iteration.weights[rank];
  }
  return iteration.weights[0];
}

// `smoothPart` is what the coarse level adds to the multiplier. It returns the multiplier of the push that lasts.
fn solveConstraint(i: u32, point: vec2u, density: f32, share: Share, before: Progress, smoothPart: f32) -> f32 {
  // It grows with the density. At a wall, the neighbours' own gradient cancels half of the wall's.
  let squaredGradients = STIFFNESS * max(density, 1.0) + 0.25 * dot(share.gradient, share.gradient);

  let unit = physics.multiplierUnit;
  let weights = weightsOf(i);
  let total = f32(bitcast<i32>(before.multipliers & HIGH_HALF)) / 65536.0;
  let last = f32(bitcast<i32>(before.multipliers * TO_HIGH_HALF)) / 65536.0;
  let wanted = smoothPart + weights.momentum * last * unit - weights.relaxation * (density - 1.0) / squaredGradients;
  // Fluid only pushes. An iteration may take back what the earlier ones pushed, and no more.
  let multiplier = min(quantised(wanted), -total);

  let shown = quantised((multiplier + iteration.redone * total) * unit);
  pointsWithMultipliers[i] = withMultiplier(point, shown);
  let correction = (1.0 - iteration.redone) * before.correction + (shown * unit * physics.radius) * share.gradient;
  let kept = bitcast<vec2u>(vec2i(vec2f(max(total + multiplier, -MOST_UNITS), multiplier)));
  progress[i] = Progress(correction, (kept.x * TO_HIGH_HALF) | (kept.y & LOW_HALF));
  return iteration.lasting * shown * unit;
}
