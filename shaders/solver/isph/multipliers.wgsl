// The multipliers of every iteration but the first, from what the corrections so far do to the density.

struct Sum {
  stretch: vec3f,
  shear: vec3f,
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  let strain = outer(own - other, weightSlope(length(offset)) * offset);
  return Sum(strain.diagonal, strain.across);
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  let basis = bases[i];
  let ofPairs = KERNEL_SCALE * contracted(matrixIn(basis.matrix), Symmetric(sum.stretch, sum.shear));
  let ofWalls = dot(basis.wallGradient, basis.progress.correction) / physics.radius;
  solveCarried(i, point, basis.predicted + ofPairs + ofWalls, 0.0);
}

// A frozen particle shows no stress to its neighbours.
fn sitOut(i: u32) {
  stresses[i] = vec4u(samples[i].xy, vec2u());
}
