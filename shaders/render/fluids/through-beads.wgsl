// The picture of the front beads, with that of the other fluids in their windows. `lens` is the projection.
fn throughBeads(front: vec4f, inner: vec4f, tags: texture_2d<f32>, innerTags: texture_2d<f32>, depth: texture_depth_2d, innerDepth: texture_depth_2d, pixel: vec2f, lens: mat4x4f, reach: f32) -> vec4f {
  let at = vec2i(pixel);
  let tag = textureLoad(tags, at, 0).a;
  let distances = lens[3][2] / (vec2f(textureLoad(depth, at, 0), textureLoad(innerDepth, at, 0)) + lens[2][2]);
  let bothBeads = max(taggedFluid(tag), taggedFluid(textureLoad(innerTags, at, 0).a)) < 4u;
  return select(front, mix(front, inner, windowIn(taggedOffCentre(tag), (distances.y - distances.x) / reach)), bothBeads);
}
