// What every method's pressure solve shares.

// Σ|∇C|² of the rest lattice, which spares the pairs a gradient, as in PCISPH. This is its value at a support of two
// spacings, and it serves for all: in radii the constraints' eigenvalues do not fall with the support, as the sum does.
const STIFFNESS = 1.69;

// PBF's Σ|∇C|² among reference particles. It grows with the density. At a wall, the neighbours' own gradient cancels half
// of the wall's.
fn squaredGradientsAt(density: f32, share: Share) -> f32 {
  return STIFFNESS * max(density, 1.0) + 0.25 * dot(share.gradient, share.gradient);
}

// A particle's lightness is the inverse of its mass. Neighbours see it in a point's spare bits.
fn withLightness(point: vec2u, marks: u32) -> vec2u {
  if (!SEVERAL_FLUIDS) { return point; }
  return vec2u(point.x, (point.y & HIGH_HALF) | u32(round(65535.0 / massOf(marks))));
}

fn lightnessIn(point: vec2u) -> f32 {
  return f32(i32(point.y & LOW_HALF)) * (1.0 / 65535.0);
}

// A constraint moves the particle's neighbours, and at a surface or a wall the particle itself. The lighter of the two
// decides, from the sums over the neighbours of the kernel times their lightness, and of the kernel.
fn lightnessOfConstraint(point: vec2u, weighted: f32, weights: f32) -> f32 {
  return clamp(weighted / max(weights, 1e-4), lightnessIn(point), 1.0);
}

// In radii. Further than this, the neighbours found at the start of the step would be the wrong ones.
const LONGEST_CORRECTION = 0.45;

// The sum of a particle's multipliers so far, in whole units.
fn totalIn(multipliers: u32) -> f32 {
  return f32(bitcast<i32>(multipliers & HIGH_HALF)) / 65536.0;
}

// A correction in metres, with the pairs' `push` on a particle of this mass added.
fn withPush(before: vec3f, push: vec3f, mass: f32) -> vec3f {
  let longest = LONGEST_CORRECTION * physics.radius;
  let correction = before + (KERNEL_SCALE * PAIR_UNITS * physics.multiplierUnit * physics.radius / mass) * push;
  return correction * (longest / max(length(correction), longest));
}
