// Divides what the solids together have done to a particle among them, for `feel` in ledger.wgsl.

// The particle has been moved by `multiplier` (in radii²) times the gradient of `shareOfSolids`. Free bodies feel that in
// coupling/press.wgsl.
fn feelPush(position: vec3f, multiplier: f32) {
  if (!MEASURES_LOADS) { return; }
  let whole = shareOfSolids(position);
  // No branch on the multiplier: lavapipe 22 crashes at one that depends on a kernel's fourth uniform, `iteration`.
  if (whole.density == 0.0) { return; }
  let near = nearbyShares(position);
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
    if (isFree(solidAt(k))) { continue; }
    let gradient = gradientOfSolid(solidAt(k), position, whole);
    if (any(gradient != vec3f())) { feel(solidAt(k), position, multiplier * physics.radius * physics.stepsPerSecond * gradient); }
  }
}

fn isAnyFelt(near: Nearby) -> bool {
  return MEASURES_LOADS || nextBody(near, FIRST_OBSTACLE) < solidCount();
}

// Friction has changed the particle's velocity by `gained`. Each solid in reach feels a part, by its share.
fn feelShear(position: vec3f, gained: vec3f) {
  if (all(gained == vec3f())) { return; }
  let near = nearbyShares(position);
  if (!isAnyFelt(near)) { return; }
  var shares = 0.0;
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) { shares += shareOfSolid(solidAt(k), position).density; }
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
    let share = shareOfSolid(solidAt(k), position).density;
    if (share > 0.0) { feel(solidAt(k), position, share / shares * gained); }
  }
}

// Of the clearance: a particle that a wall has stopped is no further from it.
const IN_CONTACT = 1.05;

// Solids have stopped the particle at `position`, which is `moved` from where it was going. A wall that it touches feels
// the part along its normal, and the nearest obstacle the rest.
fn feelDeflection(start: vec3f, position: vec3f, moved: vec3f) {
  if (all(moved == vec3f())) { return; }
  let near = nearbyShares(position);
  if (!isAnyFelt(near)) { return; }
  var rest = moved * physics.stepsPerSecond;
  var nearest = 0u;
  var least = 1e30;
  var normal = vec3f();
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
    let surface = surfaceOfSolid(solidAt(k), position);
    if (k < FIRST_OBSTACLE) {
      if (surface.distance > IN_CONTACT * clearance()) { continue; }
      let part = surface.normal * max(dot(rest, surface.normal), 0.0);
      feel(k, position, part);
      rest -= part;
    } else if (surface.distance < least) {
      nearest = solidAt(k);
      least = surface.distance;
      normal = surface.normal;
    }
  }
  var lever = position;
  if (isFree(nearest)) {
    if (isSphere(nearest)) {
      // A particle in a wedge leaves along the wall, but a ball can push only along its radius.
      rest = normal * dot(rest, normal);
    } else if (POSITION_BASED) {
      // The move began at `start`, and the body's with it; see `touchOf` in coupling/press.wgsl.
      lever = start + strideOfSolid(nearest, shownBody(nearest).centre);
    }
  }
  feel(nearest, lever, rest);
}
