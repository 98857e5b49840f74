// The open emitters. Fluid moves as a plug through a short pipe in front of each. Without one, pressure would push the
// newest layer back, and the next would be laid on top of it. For the same reason no fluid may enter the pipe from behind.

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
  // While an emitter starts a full pipe moving, speed beyond `dragFrom` decays at `dragRate`; see pipe-start.ts.
  dragFrom: f32,
  dragRate: f32,
}

@group(0) @binding(0) var<uniform> nozzles: Nozzles;

// The rise of the solids' share of density, per radius, from which a surface counts as just ahead.
const FACING = 0.1;

// Whether a position is in line with an opening, and within these distances ahead of it, in radii.
fn isInPipe(nozzle: Nozzle, position: vec3f, nearest: f32, furthest: f32) -> bool {
  let axis = normalize(nozzle.velocity);
  let offset = position - nozzle.position;
  let along = dot(offset, axis);
  let inRadius = distance(offset, along * axis) < nozzle.radius;
  let inSides = max(abs(dot(offset, nozzle.across)), abs(dot(offset, nozzle.up))) < 1.0;
  return along >= nearest * physics.radius && along < furthest * physics.radius && inRadius && inSides;
}

// Rounding may put a new layer just behind its opening.
const MOUTH = -0.01;

// The velocity of the pipe that holds this position, and in w whether there is one.
fn plugAt(position: vec3f) -> vec4f {
  var plug = vec4f();
  if (HAS_EMITTERS) {
    for (var k = 0u; k < nozzles.count; k++) {
      if (isInPipe(nozzles.open[k], position, MOUTH, 1.0)) { plug = vec4f(nozzles.open[k].velocity, 1.0); }
    }
    // The pipe ends short of a surface that it points at, or the fluid would be rammed into it.
    if (plug.w > 0.0 && dot(shareOfSolids(position).gradient, plug.xyz) > FACING * length(plug.xyz)) { plug = vec4f(); }
  }
  return plug;
}

// The part of a particle's density error that pressure can mend. A pipe's newest layer has no fluid behind it, and
// perhaps a wall, but it is neither a free surface nor compressed.
fn errorBesideNozzles(error: f32, position: vec3f) -> f32 {
  var counted = error;
  if (HAS_EMITTERS) {
    for (var k = 0u; k < nozzles.count; k++) {
      if (isInPipe(nozzles.open[k], position, MOUTH, 1.0)) { counted = max(counted, 0.0); }
      if (isInPipe(nozzles.open[k], position, MOUTH, 0.5)) { counted = 0.0; }
    }
  }
  return counted;
}

// A velocity or a correction, without the part that would take a particle into a pipe from behind.
fn stoppedByNozzles(motion: vec3f, position: vec3f) -> vec3f {
  var allowed = motion;
  if (HAS_EMITTERS) {
    for (var k = 0u; k < nozzles.count; k++) {
      let axis = normalize(nozzles.open[k].velocity);
      if (isInPipe(nozzles.open[k], position, -SPACING, MOUTH)) { allowed -= axis * max(dot(allowed, axis), 0.0); }
    }
  }
  return allowed;
}

// The velocity with which a particle sets out, where it would otherwise be `free`.
fn drivenByNozzles(free: vec3f, position: vec3f) -> vec3f {
  if (!HAS_EMITTERS) { return free; }
  let plug = plugAt(position);
  let excess = max(1.0 - nozzles.dragFrom / max(length(free), 1e-9), 0.0);
  let dragged = free * (1.0 - excess * (1.0 - exp(-nozzles.dragRate * physics.timeStep)));
  return select(stoppedByNozzles(dragged, position), plug.xyz, plug.w > 0.0);
}

// What is left of a correction by pressure.
fn allowedByNozzles(correction: vec3f, position: vec3f) -> vec3f {
  return stoppedByNozzles(correction, position) * (1.0 - plugAt(position).w);
}
