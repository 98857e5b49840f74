// Where each obstacle has moved to, and how it looks. The fixtures share the last entry.

struct Placement {
  rotation: vec4f,  // a quaternion, which comes before the shift
  shift: vec3f,     // m
  lead: f32,        // how much nearer its depth is, in spacings
  albedo: vec3f,
  hollow: f32,      // 1 if it shows only its fronts, and casts no shadow
}

@group(0) @binding(0) var<storage> placements: array<Placement>;

fn turnedWith(placement: Placement, vector: vec3f) -> vec3f {
  let twice = 2.0 * cross(placement.rotation.xyz, vector);
  return vector + placement.rotation.w * twice + cross(placement.rotation.xyz, twice);
}
