// The start and the end of the viscous solve, and the solids' part in it.

@group(0) @binding(0) var<storage, read_write> nextSamples: array<vec4u>;
@group(0) @binding(1) var<storage, read_write> motions: array<vec4u>;
// The sorted particles. The sweeps read b there, since they have no binding to spare for the others.
@group(0) @binding(2) var<storage, read_write> givens: array<Particle>;

// The solve takes a body to stand fast. So a particle may take no more from it in a step than its own mass, which clings
// (see coupling/cling.wgsl), and its part of the body's. A light body in a thick fluid slips a little for that.
fn mostGripOf(solid: u32, marks: u32) -> f32 {
  let body = shownBody(solid);
  // A cube's area is eight times the square of its size. Turning is resisted by about a third of the mass.
  let massOnArea = body.mass / (24.0 * body.size * body.size);
  return 0.6 + massOnArea / (physics.restDensity * massOf(marks) * SPACING * physics.radius);
}

// No slip. Where the velocity rises along a parabola from a surface's own, the surface's stress is that of the straight
// line to the first layer, and also a quarter of any other force on that layer: it moves as if it had 3/4 of its mass.
fn holdOf(solid: u32, position: vec3f, marks: u32) -> Hold {
  let grip = physics.grip * factorOf(physics.fluids.grip, fluidOf(marks)) / massOf(marks);
  let spacings = max(surfaceOfSolid(solid, position).distance / (SPACING * physics.radius), 0.3);
  let inFirstLayer = select(0.0, saturate(2.5 - 2.0 * spacings), grip > 0.0);
  if (isFree(solid)) { return Hold(min(grip / spacings, mostGripOf(solid, marks)) * inFirstLayer, inFirstLayer / 3.0); }
  return Hold(grip * inFirstLayer / spacings, inFirstLayer / 3.0);
}

fn slipPast(solid: u32, position: vec3f, velocity: vec3f) -> vec3f {
  return velocity - strideOfSolid(solid, position) * physics.stepsPerSecond;
}

// Where the move by this velocity begins. Forces along the lines between these places conserve angular momentum.
fn startOfMove(particle: Particle) -> vec3f {
  if (MOVED) { return insideTank(particle.position - physics.timeStep * particle.velocity, 0.0); }
  return particle.position;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn beginViscosity(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  let particle = particles[i];
  let start = startOfMove(particle);
  var hold = Hold(0.0, 1.0);
  var slip = vec3f();
  let near = nearby(start, 1.25 * SPACING * physics.radius);
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
    let own = holdOf(solidAt(k), start, particle.marks);
    hold = Hold(hold.grip + own.grip, hold.mobility + own.mobility);
    slip += own.grip * slipPast(solidAt(k), start, particle.velocity);
  }
  slip /= max(hold.grip, 1e-20) * physics.speed;
  hold.grip = min(hold.grip, 0.5 * physics.stiffness / hold.mobility);
  // An emitter's plug keeps its velocity, and carries the thread that hangs from it.
  if (plugAt(particle.position).w > 0.0) { hold = Hold(); }
  givens[i].velocity = particle.velocity;
  solves[i] = Solve(vec3f(), packHold(hold), vec3f(), 0.0, slip, 1.0);
  nextSamples[i] = sampleOf(pointWithFluid(start, particle.marks), particle.velocity / physics.speed, 1.0);
}

// Each solid feels its grip, and its part of the mobility.
fn feelHold(start: vec3f, velocity: vec3f, change: vec3f, hold: Hold, marks: u32) {
  var grips = 0.0;
  let near = nearby(start, 1.25 * SPACING * physics.radius);
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) { grips += holdOf(solidAt(k), start, marks).grip; }
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
    let own = holdOf(solidAt(k), start, marks);
    if (own.grip == 0.0) { continue; }
    let gripped = hold.grip * own.grip / grips * slipPast(solidAt(k), start, velocity);
    feel(solidAt(k), start, massOf(marks) * (own.mobility / hold.mobility * change - gripped));
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn endViscosity(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  var particle = particles[i];
  let change = physics.speed * solves[i].change;
  let hold = holdIn(solves[i]);
  if (hold.grip > 0.0) { feelHold(startOfMove(particle), particle.velocity + change, change, hold, particle.marks); }
  particle.velocity += change;
  // Gravity and pressure have moved it as if it were thin. Left there, a thick fluid would creep by g Δt² in each step.
  if (MOVED) { particle.position = reached(particle.position, particle.position + physics.timeStep * change, clearance()); }
  particles[i] = particle;
  motions[i] = motionOf(particle);
}
