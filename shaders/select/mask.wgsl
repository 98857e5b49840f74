// The lasso as an image of MASK_SIDE² pixels over its bounding box, and the camera that it was drawn through.

struct Sight {
  viewMatrix: mat4x4f,
  projection: mat4x4f,
  inverseProjection: mat4x4f,
  // The mask's place on the screen, in normalised device coordinates.
  corner: vec2f,
  size: vec2f,
  // From 0 to 1 across the mask.
  centroid: vec2f,
  // How far a visible point may lie from its particle's centre, m: a splat's radius, and some motion since the drawing.
  slack: f32,
  confined: u32,
}

@group(0) @binding(0) var<uniform> sight: Sight;
// How often the lasso winds round each pixel's centre.
@group(0) @binding(1) var<storage, read_write> windings: array<i32>;

// `place` runs from 0 to 1 across the mask.
fn inMask(place: vec2f) -> bool {
  if (!all(place >= vec2f()) || !all(place < vec2f(1.0))) { return false; }
  let pixel = vec2u(place * MASK_SIDE);
  return windings[pixel.y * MASK_SIDE + pixel.x] != 0;
}

fn inLasso(position: vec3f) -> bool {
  let clip = sight.projection * (sight.viewMatrix * vec4f(position, 1.0));
  return clip.z >= 0.0 && clip.w > 0.0 && inMask((clip.xy / clip.w - sight.corner) / sight.size);
}

// The camera looks along -z.
fn depthOf(position: vec3f) -> f32 {
  return -(sight.viewMatrix * vec4f(position, 1.0)).z;
}
