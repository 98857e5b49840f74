// Incompressible SPH solves for velocities, while the particles stand still. So a step finds its gradients once.

struct Basis {
  // Of the solids' share of the density, corrected as the pairs' gradients are.
  wallGradient: vec3f,
  squaredGradients: f32,
  // The packed matrix that corrects the particle's kernel gradients.
  matrix: vec2u,
  // Its density after one more step, if no pressure acted.
  predicted: f32,
  // Its carried density less its summed one.
  surplus: f32,
  // It is here so that the pair passes need one binding fewer. Until the filter has run, its correction is the roughness.
  progress: Progress,
}

// A stride is a velocity times the step. Neighbours see it in radii, as three f16 after the point.
const STRIDE_UNITS = 256.0;

fn withStride(point: vec2u, metres: vec3f) -> vec4u {
  let stride = clamp(metres * (STRIDE_UNITS / physics.radius), vec3f(-65504.0), vec3f(65504.0));
  return vec4u(point.x, point.y & HIGH_HALF, pack2x16float(stride.xy), pack2x16float(vec2f(stride.z, 0.0)));
}

fn strideIn(sample: vec4u) -> vec3f {
  return vec3f(unpack2x16float(sample.z), unpack2x16float(sample.w).x) / STRIDE_UNITS;
}

// From one step to the next, the surplus is an i16 in the upper half of `Particle.normal`.
const SURPLUS_UNIT = 0x1p-20;

fn surplusOf(particle: Particle) -> f32 {
  return f32(bitcast<i32>(particle.normal & HIGH_HALF)) * (SURPLUS_UNIT / 65536.0);
}

fn withSurplus(normal: u32, surplus: f32) -> u32 {
  return (normal & LOW_HALF) | (bitcast<u32>(i32(round(surplus / SURPLUS_UNIT))) * TO_HIGH_HALF);
}
