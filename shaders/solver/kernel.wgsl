// Wendland's C2 kernel, not normalised, of the distance q in support radii. Particles do not pair up under it, and its
// gradient needs no division.

fn weight(q: f32) -> f32 {
  let rest = max(1.0 - q, 0.0);
  return rest * rest * rest * rest * (1.0 + 4.0 * q);
}

fn weightGradient(offset: vec3f, q: f32) -> vec3f {
  let rest = max(1.0 - q, 0.0);
  return (-20.0 * rest * rest * rest) * offset;
}

// The kernel integrated over a plane at distance z, divided by 2π, and its derivative.
fn layerWeight(z: f32) -> vec2f {
  let rest = max(1.0 - z, 0.0);
  return rest * rest * rest * rest * vec2f(rest * (1.0 + z * (5.0 + 8.0 * z)) / 14.0, -z * (1.0 + 4.0 * z));
}
