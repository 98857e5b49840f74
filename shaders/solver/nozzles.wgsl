// The open emitters. Fluid moves as a plug through a short pipe in front of each. Without one, pressure would push the
// newest layer back, and the next would be laid on top of it.

struct Nozzle {
  position: vec3f,
  radius: f32,
  velocity: vec3f,
}

struct Nozzles {
  open: array<Nozzle, MOST_EMITTERS>,
  count: u32,
}

@group(0) @binding(0) var<uniform> nozzles: Nozzles;

// The velocity of the pipe that holds this position, and in w whether there is one.
fn plugAt(position: vec3f) -> vec4f {
  var plug = vec4f();
  if (HAS_EMITTERS) {
    for (var k = 0u; k < nozzles.count; k++) {
      let nozzle = nozzles.open[k];
      let axis = normalize(nozzle.velocity);
      let along = dot(position - nozzle.position, axis);
      let inPipe = along >= 0.0 && along < physics.radius && distance(position - along * axis, nozzle.position) < nozzle.radius;
      if (inPipe) { plug = vec4f(nozzle.velocity, 1.0); }
    }
  }
  return plug;
}
