// The momentum and angular momentum that each solid has taken from the fluid in this step, over the reference particle's mass.
// Velocities are in units of the scene's speed. Levers are from the middle of the tank, in units of its diagonal.

@group(0) @binding(0) var<storage, read_write> loads: array<f32>;

// Each solid has several copies of its six sums, so that the particles along a floor do not queue for one address.
fn entryOf(solid: u32, copy: u32) -> u32 {
  return 6u * (solid * LEDGER_COPIES + copy);
}

// `solid` has changed the velocity of a particle at `position`, and feels the opposite. `gained` is that change times the
// particle's `massOf`. Solids are numbered: the low and high wall of x, y and z, then boxes and spheres from
// FIRST_OBSTACLE, and meshes from FIRST_MESH.
fn feel(solid: u32, position: vec3f, gained: vec3f) {
  let impulse = -gained / physics.speed;
  let moment = cross((position - 0.5 * solids.tankSize) / length(solids.tankSize), impulse);
  let hash = dot(bitcast<vec3u>(position), vec3u(2654435769u, 2246822519u, 3266489917u));
  let entry = entryOf(solid, (hash >> 24u) % LEDGER_COPIES);
  for (var axis = 0u; axis < 3u; axis++) {
    addToSum(entry + axis, impulse[axis]);
    addToSum(entry + 3u + axis, moment[axis]);
  }
}

// Ends a step: gives each solid its force in N and its torque about the middle of the tank in N m, and clears the ledger.
@compute @workgroup_size(WORKGROUP_SIZE)
fn settle(thread: Thread) {
  let k = threadIndex(thread);
  if (k >= 6u * MOST_SOLIDS) { return; }
  var total = 0.0;
  for (var copy = 0u; copy < LEDGER_COPIES; copy++) { total += takeSum(entryOf(k / 6u, copy) + k % 6u); }
  let spacing = SPACING * physics.radius;
  let mass = physics.restDensity * spacing * spacing * spacing;
  loads[k] = total * mass * physics.speed * physics.stepsPerSecond * select(1.0, length(solids.tankSize), k % 6u >= 3u);
}
