// The pairs of a pass that needs each particle's density.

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
