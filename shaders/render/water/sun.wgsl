// The maps of what the sun shines through. They cover the part of the floor that the tank can shade.

// Where a point's shadow falls in the maps.
fn shadowUv(point: vec3f) -> vec2f {
  let lean = -SUN.xz / SUN.y;
  let corner = min(lean * frame.tank.y, vec2f(0.0)) - shadowMargin();
  return (point.xz + lean * point.y - corner) / shadowSize();
}

fn shadowMargin() -> f32 {
  return 3.0 * frame.spacing + 0.02 * length(frame.tank);
}

fn shadowSize() -> vec2f {
  return frame.tank.xz + abs(SUN.xz / SUN.y) * frame.tank.y + 2.0 * shadowMargin();
}

fn shadowClip(point: vec3f) -> vec4f {
  return vec4f((shadowUv(point) - 0.5) * vec2f(2.0, -2.0), 0.5, 1.0);
}
