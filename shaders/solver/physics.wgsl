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
  multiplierUnit: f32,   // radii²
  smoothGain: f32,       // the part of the coarse level's solution that is used
  bulkModulus: f32,      // WCSPH: (sound speed × timeStep / radius)² / 7
  mostIterations: f32,
}

@group(0) @binding(0) var<uniform> physics: Physics;

// What the iterations have done to a particle so far in this step.
struct Progress {
  correction: vec3f,     // m
  // In whole units, two i16: the sum of its multipliers, and the last one.
  multipliers: u32,
}

@group(0) @binding(1) var<storage, read_write> progress: array<Progress>;

// A particle's centre stays this far from solids, in metres. Pressure holds the fluid at half a spacing; this stops drops
// and impacts.
fn clearance() -> f32 {
  return 0.3 * SPACING * physics.radius;
}

// Multipliers are whole numbers of `physics.multiplierUnit`, and travel in a point's spare bits, offset to be positive.
const MULTIPLIER_OFFSET = 32768.0;

fn quantised(multiplier: f32) -> f32 {
  return clamp(round(multiplier / physics.multiplierUnit), 1.0 - MULTIPLIER_OFFSET, MULTIPLIER_OFFSET - 1.0);
}

fn withMultiplier(point: vec2u, units: f32) -> vec2u {
  return vec2u(point.x, point.y | u32(units + MULTIPLIER_OFFSET));
}

// Pairs take multipliers in these many units, which keeps their sums within the range of a fixed-point strategy.
const PAIR_UNITS = 256.0;

// Bits placed under the exponent of 2^15 are that float plus their value over 256, which saves each pair a conversion.
fn multiplierIn(sample: vec2u) -> f32 {
  return bitcast<f32>(0x47000000u | (sample.y & LOW_HALF)) - (32768.0 + MULTIPLIER_OFFSET / PAIR_UNITS);
}
