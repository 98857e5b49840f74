// The mean velocity of the solids within reach, each counted by its share of the density.
fn velocityOfSolids(position: vec3f) -> vec3f {
  var sum = vec4f();
  let near = nearbyShares(position);
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
    sum += shareOfSolid(solidAt(k), position).density * vec4f(strideOfSolid(solidAt(k), position), 1.0);
  }
  return sum.xyz * physics.stepsPerSecond / max(sum.w, 1e-12);
}

// Quadratic drag on the layer next to a surface, taken implicitly so that it cannot reverse the flow.
fn withFriction(velocity: vec3f, position: vec3f, mass: f32) -> vec3f {
  let share = shareOfSolids(position);
  let contact = min(share.density / shareAt(0.5 * SPACING).x, 1.0);
  let normal = share.gradient / max(length(share.gradient), 1e-6);
  var relative = velocity;
  if ((HAS_OBSTACLES || HAS_MESHES) && contact > 0.0) { relative -= velocityOfSolids(position); }
  let sliding = relative - normal * dot(relative, normal);
  let drag = physics.friction * contact * length(sliding);
  let lost = sliding * drag / (1.0 + drag);
  feelShear(position, -mass * lost);
  return velocity - lost;
}
