// Obstacles and fixtures, as the camera and the sun see them.

struct Corner {
  position: vec3f,
  // Three signed bytes, and an index into `placements`.
  normalAndSolid: u32,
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
  let placement = placements[corner.normalAndSolid >> 24u];
  let point = corner.position + placement.xyz;
  return Face(frame.projection * vec4f(inView(point), 1.0), point, unpack4x8snorm(corner.normalAndSolid).xyz, placement.w);
}

// A mesh may be open, or inside out.
fn outwardNormal(face: Face, front: bool) -> vec3f {
  return face.normal * (select(-1.0, 1.0, front) / max(length(face.normal), 1e-3));
}

@fragment
fn solid(face: Face, @builtin(front_facing) front: bool) -> Solid {
  if (face.point.y < 0.0) { discard; }
  return Solid(0.0, -inView(face.point).z, vec4f(0.5 + 0.5 * outwardNormal(face, front), face.shade));
}

@vertex
fn sunlitFace(@builtin(vertex_index) vertex: u32) -> Face {
  let corner = corners[vertex];
  let point = corner.position + placements[corner.normalAndSolid >> 24u].xyz;
  return Face(shadowClip(point), point, vec3f(), 1.0);
}

// In tank heights. Blending keeps the greatest.
@fragment
fn height(face: Face) -> @location(0) vec4f {
  return vec4f(face.point.y / frame.tank.y);
}
