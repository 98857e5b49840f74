// A velocity after one step of gravity.
fn accelerated(velocity: vec3f, position: vec3f) -> vec3f {
  return velocity + physics.gravity * physics.timeStep;
}
