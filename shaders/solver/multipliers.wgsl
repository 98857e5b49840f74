// Each particle's density constraint and its multiplier λ (Macklin and Müller 2013, equations 1, 8 and 11).

// Weights of this iteration in the Chebyshev recurrence.
struct Iteration {
  relaxation: f32,
  momentum: f32,
}

alias Sample = vec2u;

@group(0) @binding(0) var<uniform> iteration: Iteration;
@group(0) @binding(1) var<storage> samples: array<Sample>;
@group(0) @binding(2) var<storage, read_write> pointsWithMultipliers: array<vec2u>;

struct Sum {
  gradient: vec3f,
  squaredGradients: f32,
  weights: f32,
}

fn pair(own: Sample, other: Sample, offset: vec3f) -> Sum {
  let q = length(offset);
  let gradient = weightGradient(offset, q);
  return Sum(gradient, dot(gradient, gradient), weight(q));
}

fn finish(i: u32, own: Sample, sum: Sum) {
  let before = progress[i];
  let share = shareOfSolids(sorted[i].position + before.correction);
  let constraint = densityOf(sum.weights, share) - 1.0;
  let ownGradient = physics.kernelScale * sum.gradient + share.gradient;
  let squaredGradients = dot(ownGradient, ownGradient) + physics.kernelScale * physics.kernelScale * sum.squaredGradients;

  let earlier = unpackMultipliers(before.multipliers);
  let wanted = iteration.momentum * earlier.y - iteration.relaxation * constraint / max(squaredGradients, physics.stiffness);
  // Fluid only pushes. An iteration may take back what the earlier ones pushed, and no more.
  let sample = withMultiplier(own, min(wanted, -earlier.x));
  let multiplier = multiplierIn(sample);

  pointsWithMultipliers[i] = sample;
  progress[i] = Progress(
    before.correction + multiplier * share.gradient * physics.radius,
    packMultipliers(vec2f(earlier.x + multiplier, multiplier)),
  );
}
