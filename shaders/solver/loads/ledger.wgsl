// The momentum and angular momentum that each solid has taken from the fluid in this step, over the reference particle's mass.
// Velocities are in units of the scene's speed. Levers are from the middle of the tank, in units of its diagonal.

@group(0) @binding(0) var<storage, read_write> loads: array<f32>;

// Each solid has several copies of its six sums, so that the particles along a floor do not queue for one address.
fn entryOf(solid: u32, copy: u32) -> u32 {
  return 6u * (solid * LEDGER_COPIES + copy);
}

// A free body's are apart from those, and are taken several times in a step. Its levers are from its centre, in units of
// its size, and its six sums are followed by its layer's.
fn bodyEntryOf(index: u32, copy: u32) -> u32 {
  return entryOf(MOST_SOLIDS, 0u) + BODY_SUMS * (index * BODY_COPIES + copy);
}

fn copyAt(position: vec3f) -> u32 {
  return dot(bitcast<vec3u>(position), vec3u(2654435769u, 2246822519u, 3266489917u)) >> 24u;
}

// `solid` has changed the velocity of a particle at `position`, and feels the opposite. `gained` is that change times the
// particle's `massOf`. Solids are numbered: the low and high wall of x, y and z, then boxes and spheres from
// FIRST_OBSTACLE, and meshes from FIRST_MESH.
fn feel(solid: u32, position: vec3f, gained: vec3f) {
  let impulse = -gained / physics.speed;
  var entry = entryOf(solid, copyAt(position) % LEDGER_COPIES);
  var lever = (position - 0.5 * solids.tankSize) / length(solids.tankSize);
  if (isFree(solid)) {
    let body = shownBody(solid);
    entry = bodyEntryOf(body.index, copyAt(position) % BODY_COPIES);
    lever = (position - body.centre) / body.size;
  } else if (!MEASURES_LOADS) {
    return;
  }
  let moment = cross(lever, impulse);
  for (var axis = 0u; axis < 3u; axis++) {
    addToSum(entry + axis, impulse[axis]);
    addToSum(entry + 3u + axis, moment[axis]);
  }
}

// The velocity of a body's material at a lever, for a unit of one of its six freedoms.
fn freedomAt(freedom: u32, lever: vec3f) -> vec3f {
  let axis = vec3f(vec3u(freedom % 3u) == vec3u(0u, 1u, 2u));
  return select(axis, cross(axis, lever), freedom >= 3u);
}

// A mass that resists only along a direction.
fn massAlong(direction: vec3f, mass: f32) -> mat3x3f {
  return mat3x3f(direction * direction.x, direction * direction.y, direction * direction.z) * mass;
}

// A mass at `position` must follow a free body. The sums are the upper triangle of the inertia that this adds.
fn addToLayer(solid: u32, position: vec3f, mass: mat3x3f) {
  if (mass[0].x + mass[1].y + mass[2].z == 0.0) { return; }
  let body = shownBody(solid);
  let lever = (position - body.centre) / body.size;
  var entry = bodyEntryOf(body.index, copyAt(position) % BODY_COPIES) + 6u;
  for (var column = 0u; column < 6u; column++) {
    let momentum = mass * freedomAt(column, lever);
    for (var row = 0u; row <= column; row++) {
      addToSum(entry, dot(freedomAt(row, lever), momentum));
      entry++;
    }
  }
}

// Of the reference particle, kg.
fn particleMass() -> f32 {
  let spacing = SPACING * physics.radius;
  return physics.restDensity * spacing * spacing * spacing;
}

// Ends a step: gives each solid its force in N and its torque about the middle of the tank in N m, and clears the ledger.
@compute @workgroup_size(WORKGROUP_SIZE)
fn settle(thread: Thread) {
  let k = threadIndex(thread);
  if (k >= 6u * solidCount()) { return; }
  let solid = solidAt(k / 6u);
  let word = 6u * solid + k % 6u;
  var total = 0.0;
  for (var copy = 0u; copy < LEDGER_COPIES; copy++) { total += takeSum(entryOf(solid, copy) + k % 6u); }
  loads[word] = total * particleMass() * physics.speed * physics.stepsPerSecond * select(1.0, length(solids.tankSize), k % 6u >= 3u);
}
