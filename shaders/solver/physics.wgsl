// What every pass of a step knows. Between particles, lengths are in support radii and densities are relative to rest.
// The constants of the rest lattice, such as SPACING and KERNEL_SCALE, are described in lattice.ts.

// A component for each fluid, by its index.
struct Fluids {
  // Of a particle, over that of the reference particle, which is the lightest.
  mass: vec4f,
  // Factors on the coefficients of the same names in `Physics`, with a particle's mass in them.
  smoothing: vec4f,
  shear: vec4f,
  grip: vec4f,
  tension: vec4f,
  confinement: vec4f,
  // Its place by rising surface tension. An interface belongs to the higher of two fluids.
  rank: vec4f,
  level: vec4f,          // the logarithm of its mass, in units of the contrast that is sorted in full
  cohesion: vec4f,       // from 0 to 1: how far tension makes the pressure near the surface
  adhesion: vec4f,       // 1 if the fluid has a contact angle, or else 0
  wetting: vec4f,        // the cosine of that angle
}

struct Physics {
  gravity: vec3f,        // m/s²
  timeStep: f32,         // s; 0 in a step that only eases particles apart
  stepsPerSecond: f32,   // 1 / timeStep, or 0
  radius: f32,           // m
  speed: f32,            // the scene's own speed, m/s
  friction: f32,         // drag coefficient × timeStep / spacing, s/m
  // Of the viscous solve: the coefficients of a pair and of a solid, and the largest eigenvalue that they may give.
  shear: f32,
  grip: f32,
  stiffness: f32,
  // Of the velocity pass, in units of `speed`.
  smoothing: f32,
  tension: f32,
  confinement: f32,
  multiplierUnit: f32,   // radii²
  smoothGain: f32,       // the part of the coarse level's solution that is used
  bulkModulus: f32,      // WCSPH: (sound speed × timeStep / radius)² / 7
  mostIterations: f32,
  restDensity: f32,      // of the reference particle, kg/m³
  fluids: Fluids,
}

@group(0) @binding(0) var<uniform> physics: Physics;

// Where a particle's values are in `physics.fluids`. A lone fluid's are in the first component, whatever its index.
fn fluidOf(marks: u32) -> u32 {
  return select(0u, fluidIn(marks), SEVERAL_FLUIDS);
}

// With several fluids, a point gives up the last two bits of its x for the particle's fluid.
const FLUID_BITS = select(0u, 3u, SEVERAL_FLUIDS);

fn pointWithFluid(position: vec3f, marks: u32) -> vec2u {
  let point = pointOf(position);
  if (!SEVERAL_FLUIDS) { return point; }
  // The nearest x that ends in those bits.
  let x = ((point.x + 2u - fluidOf(marks)) & ~FLUID_BITS) | fluidOf(marks);
  return vec2u((point.x & HIGH_HALF) | (x & LOW_HALF), point.y);
}

fn fluidAt(point: vec2u) -> u32 {
  return point.x & FLUID_BITS;
}

// One of the factors in `physics.fluids`. It selects, since a vector that is indexed in a loop may be kept in memory.
fn factorOf(factors: vec4f, fluid: u32) -> f32 {
  if (!SEVERAL_FLUIDS) { return 1.0; }
  let half = select(factors.xy, factors.zw, fluid >= 2u);
  return select(half.x, half.y, (fluid & 1u) == 1u);
}

// Over the reference particle's. Multipliers are impulses on that particle, so a push is divided by this.
fn massOf(marks: u32) -> f32 {
  return factorOf(physics.fluids.mass, fluidOf(marks));
}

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

// How far solids have moved a particle from where it was going. On an axis where they have not, this is zero by the bits:
// a compiler may reorder the difference with the sums around it, and would then leave the position's rounding in it.
fn deflection(unhindered: vec3f, position: vec3f) -> vec3f {
  return select(position - unhindered, vec3f(), bitcast<vec3u>(position) == bitcast<vec3u>(unhindered));
}

// Multipliers are whole numbers of `physics.multiplierUnit`, and travel as an i16 in a point's spare bits.
const MOST_UNITS = 32767.0;

fn quantised(multiplier: f32) -> f32 {
  return clamp(round(multiplier / physics.multiplierUnit), -MOST_UNITS, MOST_UNITS);
}

fn withMultiplier(point: vec2u, units: f32) -> vec2u {
  return vec2u(point.x, (point.y & HIGH_HALF) | (bitcast<u32>(i32(units)) & LOW_HALF));
}

// Pairs take multipliers in these many units, which keeps their sums within the range of a fixed-point strategy.
const PAIR_UNITS = 256.0;

fn multiplierIn(sample: vec2u) -> f32 {
  return f32(bitcast<i32>(sample.y * TO_HIGH_HALF)) * (1.0 / (65536.0 * PAIR_UNITS));
}
