// The tank and the obstacles in it. Lengths are in metres.

// A box with rounded edges, which covers both shapes: a sphere has no half size, and a box no radius.
struct Obstacle {
  center: vec3f,
  radius: f32,
  halfSize: vec3f,
}

struct Solids {
  tankSize: vec3f,
  obstacleCount: u32,
  obstacles: array<Obstacle, MOST_OBSTACLES>,
}

@group(0) @binding(0) var<uniform> solids: Solids;

struct Surface {
  normal: vec3f,
  // Negative inside.
  distance: f32,
}

fn nearestSurface(obstacle: Obstacle, position: vec3f) -> Surface {
  let fromCenter = position - obstacle.center;
  let side = select(vec3f(1.0), vec3f(-1.0), fromCenter < vec3f());
  let beyond = abs(fromCenter) - obstacle.halfSize;
  let outside = max(beyond, vec3f());
  let gap = length(outside);
  if (gap > 0.0) { return Surface(side * outside / gap, gap - obstacle.radius); }

  let shallowest = max(beyond.x, max(beyond.y, beyond.z));
  var axis = vec3f(0.0, 0.0, 1.0);
  if (beyond.x == shallowest) { axis = vec3f(1.0, 0.0, 0.0); }
  if (beyond.y == shallowest) { axis = vec3f(0.0, 1.0, 0.0); }
  return Surface(side * axis, shallowest - obstacle.radius);
}

// The nearest place that is `clearance` away from every surface. Where solids meet, the tank has the last word.
fn outsideSolids(position: vec3f, clearance: f32) -> vec3f {
  let size = solids.tankSize;
  let margin = min(vec3f(clearance), 0.5 * size);
  var freed = clamp(position, margin, size - margin);
  if (HAS_OBSTACLES) {
    for (var k = 0u; k < solids.obstacleCount; k++) {
      let surface = nearestSurface(solids.obstacles[k], freed);
      freed = clamp(freed + surface.normal * max(clearance - surface.distance, 0.0), margin, size - margin);
    }
  }
  return freed;
}
