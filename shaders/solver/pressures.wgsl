// Weakly compressible SPH (Becker and Teschner 2007): pressure from Tait's equation. It is expressed as the multiplier
// whose correction, over one step, is that pressure's acceleration: λ = -p Δt² / ρ².

fn finish(i: u32, point: vec2u, sum: Sum) {
  let share = shareOfSolids(sorted[i].position);
  let density = max(densityOf(sum.weights, share), 1.0);
  let pressure = physics.bulkModulus * (pow(density, 7.0) - 1.0);
  let multiplier = quantised(-pressure / (density * density));
  pointsWithMultipliers[i] = withMultiplier(point, multiplier);
  progress[i].correction = (multiplier * physics.multiplierUnit * physics.radius) * share.gradient;
}
