// Where the ray from the eye through a point first meets a sphere: the view-space normal, and the depth from 0 to 1.
fn splatSurface(through: vec3f, centre: vec3f, radius: f32, projection: mat4x4f) -> vec4f {
  let orthographic = projection[3].w == 1.0;
  let ray = select(normalize(through), vec3f(0.0, 0.0, -1.0), orthographic);
  // From the ray's nearest point, which keeps its precision for small, far spheres.
  let nearest = through - centre - dot(through - centre, ray) * ray;
  let halfChordSquared = radius * radius - dot(nearest, nearest);
  if (halfChordSquared < 0.0) { discard; }
  let outward = nearest - sqrt(max(halfChordSquared, 0.0)) * ray;
  let clip = projection * vec4f(centre + outward, 1.0);
  if (clip.z < 0.0) { discard; }
  return vec4f(outward / radius, clip.z / clip.w);
}
