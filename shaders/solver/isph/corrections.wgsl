// Pushes each particle by its own and its neighbours' stresses. This is the exact transpose of the divergence in
// multipliers.wgsl, so momentum is conserved and pressure does no false work.

alias Sample = vec4u;
alias State = Symmetric;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> strides: array<vec4u>;
@group(0) @binding(2) var<storage, read_write> bases: array<Basis>;

struct Sum {
  push: vec3f,
}

fn stateIn(sample: Sample) -> State {
  return scaled(matrixIn(sample.zw), multiplierIn(sample.xy));
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  return Sum(times(plus(own, other), weightSlope(length(offset)) * offset));
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  let correction = withPush(bases[i].progress.correction, sum.push);
  bases[i].progress.correction = correction;
  strides[i] = withStride(point, correction);
}
