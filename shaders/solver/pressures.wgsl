// Weakly compressible SPH (Becker and Teschner 2007): pressure from Tait's equation. It is expressed as the multiplier
// whose correction, over one step, is that pressure's acceleration: λ = -p Δt² / ρ².

alias Sample = vec2u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> pointsWithMultipliers: array<vec2u>;

struct Sum {
  weights: f32,
}

fn pair(own: Sample, other: Sample, offset: vec3f) -> Sum {
  return Sum(weight(length(offset)));
}

fn finish(i: u32, own: Sample, sum: Sum) {
  let share = shareOfSolids(sorted[i].position);
  let density = max(densityOf(sum.weights, share), 1.0);
  let pressure = physics.bulkModulus * (pow(density, 7.0) - 1.0);
  let sample = withMultiplier(own, -pressure / (density * density));
  pointsWithMultipliers[i] = sample;
  progress[i].correction = multiplierIn(sample) * share.gradient * physics.radius;
}
