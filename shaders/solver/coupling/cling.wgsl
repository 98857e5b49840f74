// Drag, grip and wetting, and any particle that the last iteration stopped, have pushed the bodies as if those stood fast.
// That would shake a light one, so it shares the impulse with the fluid that clings to it, as in a collision with no bounce.

@group(0) @binding(0) var<storage> bodies: array<Body>;
@group(0) @binding(1) var<storage, read_write> particles: array<Particle>;

// The part of a body's change in velocity that a particle takes. In a thick fluid it stands for the layers behind it too.
fn clingTo(solid: u32, position: vec3f) -> f32 {
  let contact = min(shareOfSolid(solid, position).density / shareAt(0.5 * SPACING).x, 1.0);
  return contact * max(sqrt(physics.grip), 1.0);
}

fn weighOne(i: u32) {
  let position = particles[i].position;
  let near = nearbyShares(position);
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    let mass = clingTo(solidAt(k), position) * massOf(particles[i].marks);
    for (var axis = 0u; axis < 3u; axis++) { addToLayer(solidAt(k), position, vec3f(vec3u(axis) == vec3u(0u, 1u, 2u)), mass); }
  }
}

fn dragOne(i: u32) {
  let position = particles[i].position;
  let near = nearbyShares(position);
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    let shown = shownBody(solidAt(k));
    let index = shown.index;
    let change = differenceOf(bodies[index].velocity, bodies[index].unpushed);
    particles[i].velocity += clingTo(solidAt(k), position) * velocityAt(change, position - shown.centre);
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
