// The pairs of a pass whose neighbours show a stride.

alias Sample = vec4u;
alias State = vec3f;

@group(0) @binding(0) var<storage> samples: array<Sample>;

fn stateIn(sample: Sample) -> State {
  return strideIn(sample);
}
