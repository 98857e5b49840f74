// Each particle's density at its predicted position, from which the coarse level and the first multipliers follow.

@group(0) @binding(0) var<storage, read_write> densities: array<f32>;

fn finish(i: u32, point: vec2u, sum: Sum) {
  densities[i] = densityOf(sum.weights, shareOfSolids(sorted[i].position));
}
