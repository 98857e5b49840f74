// The pairs of a pass that needs each particle's density. With several fluids, fluids/density.wgsl takes its place.

alias Sample = vec2u;
// Neighbours show only their points.
alias State = bool;

@group(0) @binding(0) var<storage> samples: array<Sample>;

struct Sum {
  weights: f32,
}

fn stateIn(sample: Sample) -> State {
  return false;
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  return Sum(weight(length(offset)));
}

fn lightnessAround(point: vec2u, sum: Sum) -> f32 {
  return 1.0;
}
