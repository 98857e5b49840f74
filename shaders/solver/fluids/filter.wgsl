// In place of isph/filter.wgsl. A pair trades the momentum that the lighter of the two would. The pass also scales each
// constraint by the lightness of the particles that it moves.

alias Sample = vec4u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> bases: array<Basis>;

struct State {
  roughness: vec3f,
  lightness: f32,
}

struct Sum {
  roughness: vec3f,
  weights: f32,
  lightness: f32,
}

fn stateIn(sample: Sample) -> State {
  return State(strideIn(sample), lightnessIn(sample.xy));
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  let nearness = weight(length(offset));
  let traded = nearness / max(own.lightness, other.lightness) * (other.roughness - own.roughness);
  return Sum(traded, nearness, nearness * other.lightness);
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  bases[i].progress.correction = (-KERNEL_SCALE * physics.radius / massOf(sorted[i].marks)) * sum.roughness;
  bases[i].squaredGradients *= lightnessOfConstraint(point, sum.lightness, sum.weights);
}
