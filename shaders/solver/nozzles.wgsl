// The open emitters. Fluid moves as a plug through a short pipe in front of each. Without one, pressure would push the
// newest layer back, and the next would be laid on top of it.

struct Nozzle {
  position: vec3f,
  radius: f32,
  velocity: vec3f,
  // The directions of a rectangle's sides, each over half its length. A disc has zeros.
  across: vec3f,
  up: vec3f,
}

struct Nozzles {
  open: array<Nozzle, MOST_EMITTERS>,
  count: u32,
}

@group(0) @binding(0) var<uniform> nozzles: Nozzles;

// The rise of the solids' share of density, per radius, from which a surface counts as just ahead.
const FACING = 0.1;

// The velocity of the pipe that holds this position, and in w whether there is one.
fn plugAt(position: vec3f) -> vec4f {
  var plug = vec4f();
  if (HAS_EMITTERS) {
    for (var k = 0u; k < nozzles.count; k++) {
      let nozzle = nozzles.open[k];
      let axis = normalize(nozzle.velocity);
      let offset = position - nozzle.position;
      let along = dot(offset, axis);
      let inRadius = distance(offset, along * axis) < nozzle.radius;
      let inSides = max(abs(dot(offset, nozzle.across)), abs(dot(offset, nozzle.up))) < 1.0;
      if (along >= 0.0 && along < physics.radius && inRadius && inSides) { plug = vec4f(nozzle.velocity, 1.0); }
    }
    // The pipe ends short of a surface that it points at, or the fluid would be rammed into it.
    if (plug.w > 0.0 && dot(shareOfSolids(position).gradient, plug.xyz) > FACING * length(plug.xyz)) { plug = vec4f(); }
  }
  return plug;
}
