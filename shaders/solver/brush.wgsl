// A pointer stirring the fluid: a soft cylinder around its ray, which draws the fluid in it towards its own velocity.

struct Brush {
  origin: vec3f,
  radius: f32,
  direction: vec3f,
  grip: f32,         // 1/s on the axis; 0 when nobody stirs
  velocity: vec3f,
}

@group(0) @binding(0) var<uniform> brush: Brush;

fn acrossRay(vector: vec3f) -> vec3f {
  return vector - brush.direction * dot(vector, brush.direction);
}

fn stirred(velocity: vec3f, position: vec3f) -> vec3f {
  if (brush.grip == 0.0) { return velocity; }
  let fromAxis = acrossRay(position - brush.origin) / brush.radius;
  let hold = 1.0 - exp(-brush.grip * physics.timeStep * max(1.0 - dot(fromAxis, fromAxis), 0.0));
  return velocity + hold * acrossRay(brush.velocity - velocity);
}
