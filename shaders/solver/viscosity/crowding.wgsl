// The sweeps diverge if an eigenvalue of F exceeds `physics.stiffness`. None does if that bounds each particle's grip plus
// twice its own 3 × 3 block of F, so a particle that is crowded beyond this has its pairs weakened.

alias Sample = vec4u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> nextSamples: array<Sample>;

struct Sum {
  diagonal: vec3f,
  offDiagonal: vec3f,
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  let weighted = shearBetween(own, other) * shearWeight(offset) * offset;
  return Sum(weighted * offset, weighted * offset.yzx);
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  // A bound on the block's largest eigenvalue, from their mean and variance.
  let mean = dot(sum.diagonal, vec3f(1.0 / 3.0));
  let uneven = sum.diagonal - mean;
  let largest = mean + sqrt((dot(uneven, uneven) + 2.0 * dot(sum.offDiagonal, sum.offDiagonal)) * (2.0 / 3.0));
  let hold = holdIn(solves[i]);
  let room = physics.stiffness / max(hold.mobility, 1.0) - hold.grip;
  let own = stateIn(samples[i]);
  let strength = min(room / max(2.0 * physics.shear * largest / factorOf(physics.fluids.mass, own.fluid), 1e-20), 1.0);
  nextSamples[i] = sampleOf(point, own.velocity, strength);
}
