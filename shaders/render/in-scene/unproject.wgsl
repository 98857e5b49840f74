// The point in view space with this z that shows at a place in the picture, from -1 to 1.
fn unprojected(place: vec2f, z: f32, projection: mat4x4f) -> vec3f {
  let onAxis = projection * vec4f(0.0, 0.0, z, 1.0);
  return vec3f((place * onAxis.w - onAxis.xy) / vec2f(projection[0].x, projection[1].y), z);
}
