// Viscosity by a backward Euler step: u + F(u) = b, where b is a particle's velocity before it and F(u) is the velocity
// that its neighbours and the solids take from it in a step. Velocities are in units of the scene's speed.

// One particle's part of the solve.
struct Solve {
  change: vec3f,      // u - b
  hold: u32,          // a packed Hold
  lastStep: vec3f,    // of u, in the last sweep
  // Of the recurrence in sweep.wgsl, and the same for every particle: W(k - 1) / W(k), and 1 / W(k).
  ratio: f32,
  slip: vec3f,        // b - the solids' velocity
  inverse: f32,
}

// What solids do to a particle: F = mobility × (grip × (u - their velocity) - the pull of its neighbours).
struct Hold {
  grip: f32,
  mobility: f32,
}

fn packHold(hold: Hold) -> u32 {
  return pack2x16float(vec2f(hold.grip / physics.stiffness, hold.mobility));
}

fn holdIn(solve: Solve) -> Hold {
  let values = unpack2x16float(solve.hold);
  return Hold(values.x * physics.stiffness, values.y);
}

@group(0) @binding(0) var<storage, read_write> solves: array<Solve>;
@group(0) @binding(1) var<storage, read_write> particles: array<Particle>;

// What neighbours see of a particle, beside its point.
struct State {
  velocity: vec3f,
  // From 0 to 1. It weakens the pairs of a particle that is too crowded for the sweeps to converge; see crowding.wgsl.
  strength: f32,
  fluid: u32,
}

// A velocity has the top 24 bits of each float, since the stiffness would magnify an f16's rounding beyond the answer.
// The point's spare bits and the last byte hold z, and the strength takes the byte that is left.
fn sampleOf(point: vec2u, velocity: vec3f, strength: f32) -> vec4u {
  let bits = (bitcast<vec3u>(velocity) + 0x80u) & vec3u(0xffffff00u);
  let byte = u32(round(255.0 * strength));
  return vec4u(point.x, (point.y & HIGH_HALF) | (bits.z >> 16u), bits.x | byte, bits.y | ((bits.z >> 8u) & 0xffu));
}

fn stateIn(sample: vec4u) -> State {
  let bits = vec3u(sample.zw & vec2u(0xffffff00u), (sample.y * TO_HIGH_HALF) | ((sample.w & 0xffu) * 0x100u));
  return State(bitcast<vec3f>(bits), f32(sample.z & 0xffu) * (1.0 / 255.0), fluidAt(sample.xy));
}

// The factor on `physics.shear`. Layers of two fluids resist in series, so it is the harmonic mean of theirs.
fn shearBetween(own: State, other: State) -> f32 {
  if (!SEVERAL_FLUIDS) { return 1.0; }
  let both = vec2f(factorOf(physics.fluids.shear, own.fluid), factorOf(physics.fluids.shear, other.fluid));
  return 2.0 * both.x * both.y / (both.x + both.y);
}

// With this weight the rest lattice resists shear nearly alike in every direction, which it does not with the spline's.
fn shearWeight(offset: vec3f) -> f32 {
  let near = max(1.0 - dot(offset, offset), 0.0);
  return near * near * (near + 0.15);
}
