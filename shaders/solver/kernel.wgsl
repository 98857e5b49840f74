// The cubic spline, not normalised, of the distance q in support radii: (1 - q)³ - 4 (1/2 - q)³, each part cut off at 0.
// At two spacings it hardly notices how the particles are packed, so the fluid has little false shear strength.

fn partsAt(q: f32) -> vec2f {
  return max(vec2f(1.0, 0.5) - q, vec2f());
}

fn weight(q: f32) -> f32 {
  let parts = partsAt(q);
  let cubes = parts * parts * parts;
  return cubes.x - 4.0 * cubes.y;
}

// Times the offset, this is the kernel's gradient.
fn weightSlope(q: f32) -> f32 {
  let parts = partsAt(q);
  let squares = parts * parts;
  return (12.0 * squares.y - 3.0 * squares.x) / max(q, 1e-6);
}

// The kernel integrated over a plane at distance z, divided by 2π, and its derivative.
fn layerWeight(z: f32) -> vec2f {
  let parts = partsAt(z);
  let squares = parts * parts;
  return vec2f(dot(squares * squares, vec2f(0.05 + 0.2 * z, -0.1 - 0.8 * z)), -z * dot(squares * parts, vec2f(1.0, -4.0)));
}
