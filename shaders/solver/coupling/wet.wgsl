// The particles that may touch a free body in this step. Their order differs from run to run, so nothing may depend on it.

struct Wet {
  count: atomic<u32>,
  particles: array<u32>,
}

@group(0) @binding(0) var<storage, read_write> wet: Wet;

// Added to the index of a particle that a body has stopped in its flight.
const STOPPED = 0x80000000u;

// In radii: a surface's reach, and what a particle and a body may close in the iterations before they feel much.
const WET_REACH = 0.8;

@compute @workgroup_size(WORKGROUP_SIZE)
fn listWet(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  let position = sorted[i].position;
  let reach = WET_REACH * physics.radius;
  let near = nearby(position, reach);
  var least = reach;
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    least = min(least, surfaceOfSolid(solidAt(k), position).distance);
  }
  if (least < reach) {
    let place = atomicAdd(&wet.count, 1u);
    wet.particles[place] = i + select(0u, STOPPED, least < IN_CONTACT * clearance());
  }
}
