// A corner of the one triangle that covers a sphere's silhouette, in view space. The triangle faces the eye.
fn splatCorner(centre: vec3f, radius: f32, corner: u32, projection: mat4x4f) -> vec3f {
  // The equilateral triangle around the unit circle.
  let offset = select(vec2f(sqrt(3.0) * (2.0 * f32(corner) - 1.0), -1.0), vec2f(0.0, 2.0), corner == 2u);
  let orthographic = projection[3].w == 1.0;
  if (orthographic) { return centre + radius * vec3f(offset, 0.0); }
  let distanceSquared = dot(centre, centre);
  // With the eye inside the sphere there is no silhouette, and the triangle shrinks to a point.
  if (distanceSquared <= 1.01 * radius * radius) { return centre; }
  // The radius of the cone of tangents, where it passes the centre.
  let reach = radius * sqrt(distanceSquared / (distanceSquared - radius * radius));
  let right = normalize(vec3f(-centre.z, 0.0, centre.x));
  let up = normalize(cross(right, centre));
  return centre + reach * (offset.x * right + offset.y * up);
}
