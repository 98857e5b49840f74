// Each particle's density at its predicted position, from which the coarse level and the first multipliers follow.

@group(0) @binding(0) var<storage, read_write> densities: array<f32>;

fn finish(i: u32, point: vec2u, sum: Sum) {
  densities[i] = densityOf(sum.weights, shareOfSolids(sorted[i].position));
  // It waits here for the first iteration, which has no binding to spare.
  if (SEVERAL_FLUIDS) { progress[i].multipliers = bitcast<u32>(lightnessAround(point, sum)); }
}
