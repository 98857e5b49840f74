// A particle's way is traced past solids that stand where the step leaves them. So that a body and the fluid round it can
// move together at any speed, the way of a particle beside one starts from where the body would have carried it.

// That place, and in w whether there is such a body. The body's move is its predicted one, or what has been added since.
fn besideBodies(position: vec3f, clearance: f32, predicting: bool) -> vec4f {
  var place = vec4f(position, 0.0);
  if (!HAS_BODIES || physics.timeStep == 0.0) { return place; }
  let near = nearby(position, 2.0 * clearance);
  var least = 1e30;
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    let solid = solidAt(k);
    var step = nudgeOf(solid, position);
    if (predicting) { step = strideOfSolid(solid, position + strideOfSolid(solid, position)) - step; }
    let surface = surfaceOfSolid(solid, position + step);
    if (surface.distance < min(least, 1.1 * clearance + 2.0 * length(step))) {
      least = surface.distance;
      place = vec4f(slidIntoTank(position + step, surface.normal, clearance), 1.0);
    }
  }
  return place;
}

// The mean stride of the bodies beside a point, m. With it a particle can meet them as they were, or will be.
fn strideOfBodies(position: vec3f) -> vec3f {
  let near = nearby(position, physics.radius);
  var sum = vec4f();
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    let weight = shareAt(0.5 * surfaceOfSolid(solidAt(k), position).distance / physics.radius).x;
    sum += weight * vec4f(strideOfSolid(solidAt(k), position), 1.0);
  }
  // Beside a wall too, it goes by whichever is nearer.
  let toWalls = min(position, solids.tankSize - position);
  let ofWalls = shareAt(0.5 * min(toWalls.x, min(toWalls.y, toWalls.z)) / physics.radius).x;
  return sum.xyz / max(sum.w + ofWalls, 1e-12);
}
