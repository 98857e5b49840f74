struct Particle {
  position: vec3f,  // m
  id: u32,          // stable for the particle's life
  velocity: vec3f,  // m/s
  density: f32,     // relative to the rest density
  swirl: f32,       // magnitude of the vorticity, 1/s
  normal: u32,      // of the fluid's surface, packed; 0 below it
  pressure: f32,    // gauge, in the last step, Pa
  marks: u32,       // four bits of what the lasso has done to it, two of its fluid, and from bit 8 its APBF class in the last step
}

const FLUID_UNIT = 16u;
const MOST_FLUIDS = 4u;
const CLASS_UNIT = 256u;

// 0 for the scene's `fluid`, and from 1 for its `fluids`.
fn fluidIn(marks: u32) -> u32 {
  return (marks / FLUID_UNIT) % MOST_FLUIDS;
}

fn classIn(marks: u32) -> u32 {
  return marks / CLASS_UNIT;
}

fn withClass(marks: u32, iterations: u32) -> u32 {
  return marks % CLASS_UNIT + iterations * CLASS_UNIT;
}

// By the bits of what was stored, since a compiler may assume that floats are finite and drop any other test.
fn isFinite(particle: Particle) -> bool {
  const EXPONENT = vec4u(0x7f800000u);
  let place = bitcast<vec4u>(vec4f(particle.position, particle.density)) & EXPONENT;
  let motion = bitcast<vec4u>(vec4f(particle.velocity, particle.swirl)) & EXPONENT;
  return all(max(place, motion) < EXPONENT);
}

// The id of a slot that holds no particle.
const VACANT = 0xffffffffu;

// It lies so far away that drawing it draws nothing.
fn vacancy() -> Particle {
  var particle = Particle();
  particle.position = vec3f(-1e18);
  particle.id = VACANT;
  return particle;
}
