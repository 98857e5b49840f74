// Obstacles and fixtures, as the camera and the sun see them.

struct Corner {
  position: vec3f,
  // Three signed bytes, and an index into `placements`.
  normalAndSolid: u32,
}

@group(0) @binding(0) var<storage> corners: array<Corner>;

struct Face {
  @builtin(position) pixel: vec4f,
  @location(0) point: vec3f,
  @location(1) normal: vec3f,
  @location(2) @interpolate(flat, either) solid: u32,
  @location(3) hollow: f32,
}

struct Solid {
  @location(0) fluidDepth: f32,
  @location(1) depth: f32,
  // With the index into `placements` in its last byte.
  @location(2) normal: vec4f,
}

@vertex
fn seenFace(@builtin(vertex_index) vertex: u32) -> Face {
  let corner = corners[vertex];
  let index = corner.normalAndSolid >> 24u;
  let placement = placements[index];
  let point = placedBy(placement, corner.position);
  let normal = turned(placement.orientation, unpack4x8snorm(corner.normalAndSolid).xyz);
  let seen = inView(point) - placement.lead * normalize(inView(point));
  return Face(frame.projection * vec4f(seen, 1.0), point, normal, index, placement.hollow);
}

// A mesh may be open, or inside out.
fn outwardNormal(face: Face, front: bool) -> vec3f {
  return face.normal * (select(-1.0, 1.0, front) / max(length(face.normal), 1e-3));
}

@fragment
fn solid(face: Face, @builtin(front_facing) front: bool) -> Solid {
  if (face.point.y < 0.0 || (face.hollow > 0.0 && !front)) { discard; }
  return Solid(0.0, -inView(face.point).z, vec4f(0.5 + 0.5 * outwardNormal(face, front), f32(face.solid) / 255.0));
}

@vertex
fn sunlitFace(@builtin(vertex_index) vertex: u32) -> Face {
  let corner = corners[vertex];
  let placement = placements[corner.normalAndSolid >> 24u];
  let point = select(placedBy(placement, corner.position), vec3f(), placement.hollow > 0.0);
  return Face(shadowClip(point), point, vec3f(), 0u, 0.0);
}

// In tank heights. Blending keeps the greatest.
@fragment
fn height(face: Face) -> @location(0) vec4f {
  return vec4f(face.point.y / frame.tank.y);
}
