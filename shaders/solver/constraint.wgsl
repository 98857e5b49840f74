// Each particle's density constraint and its multiplier λ (Macklin and Müller 2013, equations 1, 8 and 11).

struct Constraint {
  density: f32,
  // Σ|∇C|², each term over the mass of the particle that it moves.
  squaredGradients: f32,
  wallGradient: vec3f,
}

fn weightsOf(i: u32) -> Weights {
  if (ADAPTIVE) {
    let rank = classIn(sorted[i].marks) - iteration.least;
    return iteration.weights[rank];
  }
  return iteration.weights[0];
}

struct Solved {
  // The multiplier that neighbours see, in whole units.
  shown: f32,
  progress: Progress,
}

// `smoothPart` is what the coarse level adds to the multiplier.
fn solveConstraint(i: u32, constraint: Constraint, before: Progress, smoothPart: f32) -> Solved {
  let unit = physics.multiplierUnit;
  let weights = weightsOf(i);
  let total = totalIn(before.multipliers);
  let last = f32(bitcast<i32>(before.multipliers * TO_HIGH_HALF)) / 65536.0;
  let wanted = smoothPart + weights.momentum * last * unit - weights.relaxation * (constraint.density - 1.0) / constraint.squaredGradients;
  // Fluid only pushes. An iteration may take back what the earlier ones pushed, and no more.
  let multiplier = min(quantised(wanted), -total);

  let shown = quantised((multiplier + iteration.redone * total) * unit);
  let correction = (1.0 - iteration.redone) * before.correction + (shown * unit * physics.radius / massOf(sorted[i].marks)) * constraint.wallGradient;
  let kept = bitcast<vec2u>(vec2i(vec2f(max(total + multiplier, -MOST_UNITS), multiplier)));
  return Solved(shown, Progress(correction, (kept.x * TO_HIGH_HALF) | (kept.y & LOW_HALF)));
}
