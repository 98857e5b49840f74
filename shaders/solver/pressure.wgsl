// What every method's pressure solve shares.

// Σ|∇C|² of the rest lattice, which spares the pairs a gradient, as in PCISPH. This is its value at a support of two
// spacings, and it serves for all: in radii the constraints' eigenvalues do not fall with the support, as the sum does.
const STIFFNESS = 1.69;

// In radii. Further than this, the neighbours found at the start of the step would be the wrong ones.
const LONGEST_CORRECTION = 0.45;

// The sum of a particle's multipliers so far, in whole units.
fn totalIn(multipliers: u32) -> f32 {
  return f32(bitcast<i32>(multipliers & HIGH_HALF)) / 65536.0;
}

// A correction in metres, with the pairs' `push` added.
fn withPush(before: vec3f, push: vec3f) -> vec3f {
  let longest = LONGEST_CORRECTION * physics.radius;
  let correction = before + (KERNEL_SCALE * PAIR_UNITS * physics.multiplierUnit * physics.radius) * push;
  return correction * (longest / max(length(correction), longest));
}
