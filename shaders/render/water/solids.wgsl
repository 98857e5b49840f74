// Obstacles, as the camera and the sun see them.

struct Corner {
  position: vec3f,
  normal: vec3f,
}

@group(0) @binding(0) var<storage> corners: array<Corner>;

struct Face {
  @builtin(position) pixel: vec4f,
  @location(0) point: vec3f,
  @location(1) normal: vec3f,
}

struct Solid {
  @location(0) fluidDepth: f32,
  @location(1) depth: f32,
  @location(2) normal: vec4f,
}

@vertex
fn seenFace(@builtin(vertex_index) vertex: u32) -> Face {
  let corner = corners[vertex];
  return Face(frame.projection * vec4f(inView(corner.position), 1.0), corner.position, corner.normal);
}

@fragment
fn solid(face: Face) -> Solid {
  if (face.point.y < 0.0) { discard; }
  return Solid(0.0, -inView(face.point).z, vec4f(0.5 + 0.5 * normalize(face.normal), 1.0));
}

@vertex
fn sunlitFace(@builtin(vertex_index) vertex: u32) -> Face {
  let corner = corners[vertex];
  return Face(shadowClip(corner.position), corner.position, corner.normal);
}

// In tank heights. Blending keeps the greatest.
@fragment
fn height(face: Face) -> @location(0) vec4f {
  return vec4f(face.point.y / frame.tank.y);
}
