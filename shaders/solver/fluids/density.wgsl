// In place of ../density.wgsl. Every neighbour counts alike in the density, whatever its mass (Solenthaler and Pajarola
// 2008), so an interface has no gap. But a light one gives way further, which the multiplier must allow for.

alias Sample = vec2u;
// The lightness.
alias State = f32;

@group(0) @binding(0) var<storage> samples: array<Sample>;

struct Sum {
  weights: f32,
  lightness: f32,
}

fn stateIn(sample: Sample) -> State {
  return lightnessIn(sample);
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  let nearness = weight(length(offset));
  return Sum(nearness, nearness * other);
}

fn lightnessAround(point: vec2u, sum: Sum) -> f32 {
  return lightnessOfConstraint(point, sum.lightness, sum.weights);
}
