// A particle's way is traced past solids that stand where the step leaves them. So that a body and the fluid round it can
// move together at any speed, the way of a particle beside one starts from where the body would have carried it.

fn noLongerThan(vector: vec3f, longest: f32) -> vec3f {
  return vector * min(longest / max(length(vector), 1e-30), 1.0);
}

// Of a box or a sphere.
fn middleOfSolid(solid: u32) -> vec3f {
  let obstacle = solid - FIRST_OBSTACLE;
  return solids.obstacles[obstacle].center;
}

// How far a body carries a point: in its predicted move, or in what has been added since. A ball's spin carries nothing.
fn stepOfBody(solid: u32, position: vec3f, predicting: bool) -> vec3f {
  let point = select(position, middleOfSolid(solid), isSphere(solid));
  if (!predicting) { return nudgeOf(solid, point); }
  let end = point + select(strideOfSolid(solid, point), vec3f(), isSphere(solid));
  return strideOfSolid(solid, end) - nudgeOf(solid, end);
}

// That place, and in w whether there is such a body.
fn besideBodies(position: vec3f, clearance: f32, predicting: bool) -> vec4f {
  var place = vec4f(position, 0.0);
  if (!HAS_BODIES || physics.timeStep == 0.0) { return place; }
  let near = nearby(position, 2.0 * clearance);
  var least = 1e30;
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    let solid = solidAt(k);
    let surface = surfaceOfSolid(solid, position + stepOfBody(solid, position, predicting));
    var step = stepOfBody(solid, position - surface.normal * surface.distance, predicting);
    let reach = 1.1 * clearance + 1.5 * length(step);
    // A convex body need only push. Taken along its surface too, the start could land behind another solid.
    if (solid < FIRST_MESH) { step = surface.normal * max(dot(step, surface.normal), 0.0); }
    if (surface.distance < min(least, reach)) {
      least = surface.distance;
      let slid = slidIntoTank(position + step, surface.normal, clearance) - position;
      place = vec4f(position + noLongerThan(slid, 1.5 * length(step)), 1.0);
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
    let point = select(position, middleOfSolid(solidAt(k)), isSphere(solidAt(k)));
    sum += weight * vec4f(strideOfSolid(solidAt(k), point), 1.0);
  }
  // Beside a wall too, it goes by whichever is nearer.
  let toWalls = min(position, solids.tankSize - position);
  let ofWalls = shareAt(0.5 * min(toWalls.x, min(toWalls.y, toWalls.z)) / physics.radius).x;
  return sum.xyz / max(sum.w + ofWalls, 1e-12);
}
