// Both queries over a list, for measuring and checking a tree.

struct Probe {
  position: vec3f,
  within: f32,
  direction: vec3f,
}

struct Answer {
  point: vec3f,
  distance: f32,
  winding: i32,
}

@group(0) @binding(0) var<storage> probes: array<Probe>;
@group(0) @binding(1) var<storage, read_write> answers: array<Answer>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn findClosest(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= arrayLength(&probes)) { return; }
  let closest = closestPoint(probes[i].position, probes[i].within);
  answers[i].point = closest.point;
  answers[i].distance = closest.distance;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn findWinding(thread: Thread) {
  let i = threadIndex(thread);
  if (i < arrayLength(&probes)) { answers[i].winding = windingAlong(probes[i].position, probes[i].direction); }
}
