// What every pass of a step knows. Between particles, lengths are in support radii and densities are relative to rest.
// The constants of the rest lattice, such as SPACING and KERNEL_SCALE, are described in lattice.ts.

struct Physics {
  gravity: vec3f,        // m/s²
  timeStep: f32,         // s; 0 in a step that only eases particles apart
  stepsPerSecond: f32,   // 1 / timeStep, or 0
  radius: f32,           // m
  speed: f32,            // the scene's own speed, m/s
  friction: f32,         // drag coefficient × timeStep / spacing, s/m
  // These three are for one sweep of the velocity pass, in units of `speed`.
  viscosity: f32,
  tension: f32,
  confinement: f32,
  bulkModulus: f32,      // WCSPH: (sound speed × timeStep / radius)² / 7
}

@group(0) @binding(0) var<uniform> physics: Physics;

// What the iterations have done to a particle so far in this step.
struct Progress {
  correction: vec3f,     // m
  multipliers: u32,      // two f16: the sum of its multipliers, and the last one
}

@group(0) @binding(1) var<storage, read_write> progress: array<Progress>;

// A particle's centre stays this far from solids. Pressure holds the fluid at half a spacing; this stops drops and
// impacts. It differs a little by id, so that two particles driven into a corner never coincide.
fn clearanceOf(id: u32) -> f32 {
  return physics.radius * SPACING * (0.3 + 0.01 * f32((id * 2654435769u) >> 22u) / 1024.0);
}

// Multipliers are f16 in transit, scaled away from the subnormal numbers that some GPUs flush.
const MULTIPLIER_SCALE = 4096.0;

fn packMultipliers(values: vec2f) -> u32 {
  return pack2x16float(clamp(values * MULTIPLIER_SCALE, vec2f(-65504.0), vec2f(65504.0)));
}

fn unpackMultipliers(word: u32) -> vec2f {
  return unpack2x16float(word) / MULTIPLIER_SCALE;
}

fn withMultiplier(point: vec2u, multiplier: f32) -> vec2u {
  return vec2u(point.x, point.y | packMultipliers(vec2f(0.0, multiplier)));
}

fn multiplierIn(sample: vec2u) -> f32 {
  return unpackMultipliers(sample.y).y;
}
