// The cubic spline, not normalised, of the distance q in support radii: (1 - q)³ - 4 (1/2 - q)³, each part cut off at 0.
// At two spacings it hardly notices how the particles are packed, so the fluid has little false shear strength.

fn partsAt(q: f32) -> vec2f {
  return max(vec2f(1.0, 0.5) - q, vec2f());
}

fn weight(q: f32) -> f32 {
  let parts = partsAt(q);
  return dot(parts * parts * parts, vec2f(1.0, -4.0));
}

fn weightGradient(offset: vec3f, q: f32) -> vec3f {
  let parts = partsAt(q);
  return (dot(parts * parts, vec2f(-3.0, 12.0)) / max(q, 1e-6)) * offset;
}

// The kernel integrated over a plane at distance z, divided by 2π, and its derivative.
fn layerWeight(z: f32) -> vec2f {
  let squares = partsAt(z) * partsAt(z);
  return vec2f(dot(squares * squares, vec2f(0.05 + 0.2 * z, -0.1 - 0.8 * z)), -z * weight(z));
}
