// Where in the picture, from -1 to 1, the scene shows what a ray meets once it has bent into the fluid. `path` is the
// fluid that lies before the scene along the straight ray, and `reach` the fluid's size, both in view space.
fn refracted(point: vec3f, normal: vec3f, toEye: vec3f, path: f32, reach: f32, index: f32, projection: mat4x4f) -> vec2f {
  let inward = refract(-toEye, normal, 1.0 / index);
  // The picture holds nothing of what is far to one side, so long paths bend less than they should.
  let bent = 0.4 * reach * (1.0 - exp(-path / (0.4 * reach)));
  let clip = projection * vec4f(point + 1.3 * bent * inward, 1.0);
  return clamp(clip.xy / clip.w, vec2f(-0.999), vec2f(0.999));
}
