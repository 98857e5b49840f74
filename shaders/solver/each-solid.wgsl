// The solids one by one. They are numbered: the low and high wall of x, y and z, then boxes and spheres from
// FIRST_OBSTACLE, and meshes from FIRST_MESH.

fn solidCount() -> u32 {
  return FIRST_OBSTACLE + solids.obstacleCount + solids.meshCount;
}

// The number of the k-th of the solids that the scene has.
fn solidAt(k: u32) -> u32 {
  let firstMesh = FIRST_OBSTACLE + solids.obstacleCount;
  return select(k, k - firstMesh + FIRST_MESH, k >= firstMesh);
}

// The k after this one, passing over obstacles that are not near.
fn nextSolid(near: Nearby, k: u32) -> u32 {
  if (!HAS_BODIES || k + 1u < FIRST_OBSTACLE) { return k + 1u; }
  return FIRST_OBSTACLE + nextNear(near, k + 1u - FIRST_OBSTACLE);
}

// The first k from `least` on that is near, and a free body.
fn nextBody(near: Nearby, least: u32) -> u32 {
  return FIRST_OBSTACLE + nextNear(near & solids.free, least - FIRST_OBSTACLE);
}

fn shownBody(solid: u32) -> ShownBody {
  let place = select(solid - FIRST_OBSTACLE, solid - FIRST_MESH + solids.obstacleCount, solid >= FIRST_MESH);
  return solids.bodies[place];
}

fn isFree(solid: u32) -> bool {
  return HAS_BODIES && solid >= FIRST_OBSTACLE && shownBody(solid).index != NOT_FREE;
}

fn isSphere(solid: u32) -> bool {
  let obstacle = solid - FIRST_OBSTACLE;
  return solid < FIRST_MESH && solids.obstacles[obstacle].radius > 0.0;
}

// The part of a free body's stride that the particles' prediction did not know of, m.
fn nudgeOf(solid: u32, position: vec3f) -> vec3f {
  let body = shownBody(solid);
  return body.nudge + cross(body.twist, position - body.centre);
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

// How far its material at a point moves in each step, m.
fn strideOfSolid(solid: u32, position: vec3f) -> vec3f {
  if (HAS_MESHES && solid >= FIRST_MESH) {
    let mesh = solid - FIRST_MESH;
    return meshStrideAt(solids.meshes[mesh], position);
  }
  if (HAS_OBSTACLES && solid >= FIRST_OBSTACLE) {
    let obstacle = solid - FIRST_OBSTACLE;
    return strideAt(solids.obstacles[obstacle], position);
  }
  return vec3f();
}

fn insetOf(solid: u32) -> f32 {
  let mesh = solid - FIRST_MESH;
  let obstacle = solid - FIRST_OBSTACLE;
  if (HAS_MESHES && solid >= FIRST_MESH) { return solids.meshes[mesh].inset; }
  if (HAS_OBSTACLES && solid >= FIRST_OBSTACLE) { return solids.obstacles[obstacle].inset; }
  return 0.0;
}

// Its share of the density, as if it were alone.
fn shareOfSolid(solid: u32, position: vec3f) -> Share {
  let surface = surfaceOfSolid(solid, position);
  let share = shareAt(withInset(surface, insetOf(solid)) / physics.radius);
  return Share(surface.normal * share.y, share.x);
}

// Its part of the gradient of `whole`, the share of all the solids: its own, times the space that the others leave open.
fn gradientOfSolid(solid: u32, position: vec3f, whole: Share) -> vec3f {
  let own = shareOfSolid(solid, position);
  var open = 1.0 - own.density;
  // Opposite walls leave one space between them.
  if (NARROW_TANK && solid < FIRST_OBSTACLE) { open -= shareOfSolid(solid ^ 1u, position).density; }
  if (open == 0.0) { return vec3f(); }
  return own.gradient * ((1.0 - whole.density) / open);
}
