// Pushes each particle by its own and its neighbours' stresses. This is the exact transpose of the divergence in
// multipliers.wgsl, so momentum is conserved and pressure does no false work.

alias Sample = vec4u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> strides: array<vec4u>;
@group(0) @binding(2) var<storage, read_write> bases: array<Basis>;

struct State {
  stress: Symmetric,
  fluid: u32,
}

struct Sum {
  push: vec3f,
}

fn stateIn(sample: Sample) -> State {
  return State(scaled(matrixIn(sample.zw), multiplierIn(sample.xy)), fluidAt(sample.xy));
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  return Sum(times(plus(own.stress, other.stress), pushBetween(own.fluid, other.fluid, offset) * weightSlope(length(offset)) * offset));
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  let correction = withPush(bases[i].progress.correction, sum.push, massOf(sorted[i].marks));
  bases[i].progress.correction = correction;
  strides[i] = withStride(point, correction);
}
