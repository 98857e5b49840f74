// Where each obstacle has moved to, and how it looks. The fixtures have the entry after the last obstacle's.

struct Placement {
  // As in `Body`: a point p of the obstacle as the scene places it is now at centre + turned(orientation, p - home).
  centre: vec3f,
  orientation: vec4f,
  home: vec3f,
  lead: f32,      // how much nearer its depth is, m
  albedo: vec3f,
  hollow: f32,    // 1 if it shows only its fronts, and casts no shadow
  // For `patterned`. Its own axes start at `anchor`, and `toOwn` undoes its `rotation`.
  toOwn: vec4f,
  anchor: vec3f,
  pattern: f32,
  size: vec3f,
}

@group(0) @binding(0) var<storage> placements: array<Placement>;

fn placedBy(placement: Placement, point: vec3f) -> vec3f {
  return placement.centre + turned(placement.orientation, point - placement.home);
}

// `blur` is the width of a pixel at the point, m.
fn albedoAt(placement: Placement, point: vec3f, normal: vec3f, blur: f32) -> vec3f {
  if (placement.pattern == 0.0) { return placement.albedo; }
  let back = placement.orientation * vec4f(1.0, 1.0, 1.0, -1.0);
  let own = turned(placement.toOwn, turned(back, point - placement.centre) + placement.home - placement.anchor);
  return patterned(placement.albedo, placement.pattern, own, turned(placement.toOwn, turned(back, normal)), placement.size, blur);
}
