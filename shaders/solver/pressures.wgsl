// Weakly compressible SPH (Becker and Teschner 2007): pressure from Tait's equation. It is expressed as the multiplier
// whose correction, over one step, is that pressure's acceleration: λ = -p Δt² / ρ².

@group(0) @binding(0) var<storage> densities: array<f32>;
@group(0) @binding(1) var<storage, read_write> pointsWithMultipliers: array<vec2u>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn firstMultipliers(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  let position = sorted[i].position;
  let density = max(densities[i], 1.0);
  let pressure = physics.bulkModulus * (pow(density, 7.0) - 1.0);
  let multiplier = quantised(-pressure / (density * density));
  pointsWithMultipliers[i] = withMultiplier(pointWithFluid(position, sorted[i].marks), multiplier);
  let correction = (multiplier * physics.multiplierUnit * physics.radius / massOf(sorted[i].marks)) * shareOfSolids(position).gradient;
  progress[i] = Progress(correction, bitcast<u32>(i32(multiplier)) * TO_HIGH_HALF);
  feelPush(position, multiplier * physics.multiplierUnit);
}
