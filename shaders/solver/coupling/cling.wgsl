// Drag, grip and wetting, and any particle that the last iteration stopped, have pushed the bodies as if those stood fast.
// That would shake a light one, so it shares the impulse with the fluid that clings to it, as in a collision with no bounce.

@group(0) @binding(0) var<storage> bodies: array<Body>;
@group(0) @binding(1) var<storage, read_write> particles: array<Particle>;

// The part of a body's change in velocity that a particle takes: all of it across the surface, and along it no less than
// drag or grip would give in a step.
fn clingTo(solid: u32, position: vec3f) -> mat3x3f {
  let share = shareOfSolid(solid, position);
  let contact = min(share.density / shareAt(0.5 * SPACING).x, 1.0);
  let along = min(max(2.0 * sqrt(physics.grip), 4.0 * physics.friction * physics.speed), 1.0);
  return (diagonalOf(along) + massAlong(share.gradient / max(length(share.gradient), 1e-20), 1.0 - along)) * contact;
}

fn weighOne(i: u32) {
  let position = particles[i].position;
  let near = nearbyShares(position);
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    addToLayer(solidAt(k), position, clingTo(solidAt(k), position) * massOf(particles[i].marks));
  }
}

fn dragOne(i: u32) {
  let position = particles[i].position;
  let near = nearbyShares(position);
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    let shown = shownBody(solidAt(k));
    let index = shown.index;
    let change = velocityAt(differenceOf(bodies[index].velocity, bodies[index].unpushed), position - shown.centre);
    let gained = clingTo(solidAt(k), position) * change;
    particles[i].velocity += gained;
    // The body's move has changed with its velocity.
    if (POSITION_BASED) { particles[i].position = insideTank(particles[i].position + gained * physics.timeStep, clearance()); }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn weighClinging(thread: Thread) {
  let count = atomicLoad(&wet.count);
  for (var k = threadIndex(thread); k < count; k += threadCount(thread)) { weighOne(wet.particles[k] % STOPPED); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn dragClinging(thread: Thread) {
  let count = atomicLoad(&wet.count);
  for (var k = threadIndex(thread); k < count; k += threadCount(thread)) { dragOne(wet.particles[k] % STOPPED); }
}
