// Quadratic drag on the layer next to a surface, taken implicitly so that it cannot reverse the flow.
fn withFriction(velocity: vec3f, position: vec3f) -> vec3f {
  let share = shareOfSolids(position);
  let contact = min(share.density / shareAt(0.5 * SPACING).x, 1.0);
  let normal = share.gradient / max(length(share.gradient), 1e-6);
  let sliding = velocity - normal * dot(velocity, normal);
  let drag = physics.friction * contact * length(sliding);
  return velocity - sliding * drag / (1.0 + drag);
}
