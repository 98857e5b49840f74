// Obstacles and fixtures, as the camera and the sun see them.

struct Corner {
  position: vec3f,
  solid: f32,  // an index into `placements`
  normal: vec3f,
}

@group(0) @binding(0) var<storage> corners: array<Corner>;
// How far each solid has moved, m, and in w its shade.
@group(0) @binding(1) var<storage> placements: array<vec4f>;

struct Face {
  @builtin(position) pixel: vec4f,
  @location(0) point: vec3f,
  @location(1) normal: vec3f,
  @location(2) shade: f32,
}

struct Solid {
  @location(0) fluidDepth: f32,
  @location(1) depth: f32,
  @location(2) normal: vec4f,
}

@vertex
fn seenFace(@builtin(vertex_index) vertex: u32) -> Face {
  let corner = corners[vertex];
  let placement = placements[u32(corner.solid)];
  let point = corner.position + placement.xyz;
  return Face(frame.projection * vec4f(inView(point), 1.0), point, corner.normal, placement.w);
}

@fragment
fn solid(face: Face) -> Solid {
  if (face.point.y < 0.0) { discard; }
  return Solid(0.0, -inView(face.point).z, vec4f(0.5 + 0.5 * normalize(face.normal), face.shade));
}

@vertex
fn sunlitFace(@builtin(vertex_index) vertex: u32) -> Face {
  let corner = corners[vertex];
  let point = corner.position + placements[u32(corner.solid)].xyz;
  return Face(shadowClip(point), point, corner.normal, 1.0);
}

// In tank heights. Blending keeps the greatest.
@fragment
fn height(face: Face) -> @location(0) vec4f {
  return vec4f(face.point.y / frame.tank.y);
}
