// Divides what the solids together have done to a particle among them, for `feel` in ledger.wgsl.

fn solidCount() -> u32 {
  return FIRST_OBSTACLE + solids.obstacleCount + solids.meshCount;
}

// The number of the k-th of the solids that the scene has.
fn solidAt(k: u32) -> u32 {
  let firstMesh = FIRST_OBSTACLE + solids.obstacleCount;
  return select(k, k - firstMesh + FIRST_MESH, k >= firstMesh);
}

fn surfaceOfSolid(solid: u32, position: vec3f) -> Surface {
  if (HAS_MESHES && solid >= FIRST_MESH) {
    let mesh = solid - FIRST_MESH;
    return meshSurface(solids.meshes[mesh], position);
  }
  if (HAS_OBSTACLES && solid >= FIRST_OBSTACLE) {
    let obstacle = solid - FIRST_OBSTACLE;
    return nearestSurface(solids.obstacles[obstacle], position);
  }
  let axis = vec3f(vec3u(solid / 2u) == vec3u(0u, 1u, 2u));
  if (solid % 2u == 0u) { return Surface(axis, dot(axis, position)); }
  return Surface(-axis, dot(axis, solids.tankSize - position));
}

// One solid's share of the density, as if it were alone.
fn shareOfSolid(solid: u32, position: vec3f) -> Share {
  let surface = surfaceOfSolid(solid, position);
  let share = shareAt(surface.distance / physics.radius);
  return Share(surface.normal * share.y, share.x);
}

// The particle has been moved by `multiplier` (in radii²) times the gradient of `shareOfSolids`. That is the sum of each
// solid's own gradient, times the space that the others leave open.
fn feelPush(position: vec3f, multiplier: f32) {
  let whole = shareOfSolids(position);
  if (multiplier == 0.0 || whole.density == 0.0) { return; }
  let scale = multiplier * physics.radius * physics.stepsPerSecond * (1.0 - whole.density);
  for (var k = 0u; k < solidCount(); k++) {
    let own = shareOfSolid(solidAt(k), position);
    if (own.density == 0.0) { continue; }
    var open = 1.0 - own.density;
    // Opposite walls leave one space between them.
    if (NARROW_TANK && k < FIRST_OBSTACLE) { open -= shareOfSolid(k ^ 1u, position).density; }
    if (open != 0.0) { feel(solidAt(k), position, scale / open * own.gradient); }
  }
}

// Friction has changed the particle's velocity by `gained`. Each solid in reach feels a part, by its share.
fn feelShear(position: vec3f, gained: vec3f) {
  if (all(gained == vec3f())) { return; }
  var shares = 0.0;
  for (var k = 0u; k < solidCount(); k++) { shares += shareOfSolid(solidAt(k), position).density; }
  for (var k = 0u; k < solidCount(); k++) {
    let share = shareOfSolid(solidAt(k), position).density;
    if (share > 0.0) { feel(solidAt(k), position, share / shares * gained); }
  }
}

// Of the clearance: a particle that a wall has stopped is no further from it.
const IN_CONTACT = 1.05;

// Solids have stopped the particle at `position`, which is `moved` from where it was going. A wall that it touches feels
// the part along its normal, and the nearest obstacle the rest.
fn feelDeflection(position: vec3f, moved: vec3f) {
  if (all(moved == vec3f())) { return; }
  var rest = moved * physics.stepsPerSecond;
  var nearest = 0u;
  var least = 1e30;
  for (var k = 0u; k < solidCount(); k++) {
    let surface = surfaceOfSolid(solidAt(k), position);
    if (k < FIRST_OBSTACLE) {
      if (surface.distance > IN_CONTACT * clearance()) { continue; }
      let part = surface.normal * max(dot(rest, surface.normal), 0.0);
      feel(k, position, part);
      rest -= part;
    } else if (surface.distance < least) {
      nearest = solidAt(k);
      least = surface.distance;
    }
  }
  feel(nearest, position, rest);
}
