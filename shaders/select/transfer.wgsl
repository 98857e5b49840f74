// Carries a selection from the snapshot to the live particles, through a hash set of ids with linear probing.

struct IdSet {
  // Live particles that were found in it.
  found: atomic<u32>,
  // Each is an id plus 1, or 0 when empty. There are at least twice as many as particles.
  keys: array<atomic<u32>>,
}

@group(0) @binding(0) var<storage> claims: array<u32>;
@group(0) @binding(1) var<storage, read_write> idSet: IdSet;
@group(0) @binding(2) var<storage, read_write> particles: array<Particle>;

// Knuth's multiplier scatters runs of ids, and the shift brings its better bits down.
fn homeOf(id: u32) -> u32 {
  let product = id * 2654435761u;
  return (product ^ (product >> 15u)) % arrayLength(&idSet.keys);
}

fn after(place: u32) -> u32 {
  return (place + 1u) % arrayLength(&idSet.keys);
}

// A key that is displaced moves on, and no place is ever emptied, so every key stays in an unbroken run from its home.
@compute @workgroup_size(WORKGROUP_SIZE)
fn collect(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles || claims[i] == 0u) { return; }
  var key = sorted[i].id + 1u;
  for (var place = homeOf(sorted[i].id); key != 0u; place = after(place)) { key = atomicExchange(&idSet.keys[place], key); }
}

fn isCollected(id: u32) -> bool {
  var place = homeOf(id);
  var key = atomicLoad(&idSet.keys[place]);
  while (key != 0u && key != id + 1u) {
    place = after(place);
    key = atomicLoad(&idSet.keys[place]);
  }
  return key != 0u;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn mark(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.capacity || particles[i].id == VACANT) { return; }
  let selected = isCollected(particles[i].id);
  particles[i].marks = withSelected(particles[i].marks, selected);
  if (selected) { atomicAdd(&idSet.found, 1u); }
}
