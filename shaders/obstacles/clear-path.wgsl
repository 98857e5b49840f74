// Whether the straight way between two particles is clear of obstacles, however thin. Lengths are in metres.

fn crossesObstacle(obstacle: Obstacle, start: vec3f, wayInTank: vec3f) -> bool {
  let toCenter = toOwnAxes(obstacle, obstacle.center - start);
  let way = toOwnAxes(obstacle, wayInTank);
  if (obstacle.radius > 0.0) {
    return distance(saturate(dot(toCenter, way) / max(dot(way, way), 1e-30)) * way, toCenter) < obstacle.radius;
  }
  // The parts of the way at which it enters and leaves the box's slab on each axis.
  let inverse = 1.0 / select(way, vec3f(1e-20), abs(way) < vec3f(1e-20));
  let enters = (toCenter - sign(inverse) * obstacle.halfSize) * inverse;
  let leaves = (toCenter + sign(inverse) * obstacle.halfSize) * inverse;
  return max(max(enters.x, enters.y), max(enters.z, 0.0)) <= min(min(leaves.x, leaves.y), min(leaves.z, 1.0));
}

// Of the clearance: between what the field reads on a sheet and the least that it reads at a particle.
const TOUCHING = 0.7;

// Adjacent cells need at most 53, at the widest support. A way that is not finite must end too.
const MOST_HOPS_BETWEEN = 64;

fn isClearBetween(start: vec3f, end: vec3f, clearance: f32) -> bool {
  if (HAS_OBSTACLES) {
    // Lavapipe 26 crashes on a return from inside this loop.
    var crossed = false;
    let near = nearbyWay(start, end, 0.0);
    for (var k = nextNear(near, 0u); k < solids.obstacleCount; k = nextNear(near, k + 1u)) {
      crossed |= crossesObstacle(solids.obstacles[k], start, end - start);
    }
    if (crossed) { return false; }
  }
  if (HAS_MESHES) {
    // Each hop is as long as the field allows, so one that passes a sheet ends too near it to go on.
    let way = distance(start, end);
    var travelled = 0.0;
    for (var hops = 0; hops < MOST_HOPS_BETWEEN && travelled < way; hops++) {
      let room = nearestMesh(mix(start, end, travelled / way)).distance;
      if (room < TOUCHING * clearance) { return false; }
      travelled += room;
    }
  }
  return true;
}
