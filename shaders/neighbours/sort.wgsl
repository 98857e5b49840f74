// The counting sort (Hoetzlein 2014): clear, count, scan, scatter, reorder. Vacant slots drop out.

@group(0) @binding(0) var<storage> particles: array<Particle>;
@group(0) @binding(1) var<storage, read_write> keyCounts: array<atomic<u32>>;
// The same buffer as `keyCounts`, after the scan.
@group(0) @binding(2) var<storage> keyStarts: array<u32>;
// For each particle, its key and how many reached that key before it.
@group(0) @binding(3) var<storage, read_write> tickets: array<vec2u>;
// Ids, grouped by key but in the order of arrival, which differs from run to run.
@group(0) @binding(4) var<storage, read_write> arrivals: array<u32>;
@group(0) @binding(5) var<storage, read_write> reordered: array<Particle>;
@group(0) @binding(6) var<storage, read_write> points: array<vec2u>;
@group(0) @binding(7) var<storage, read_write> rangesByCell: array<vec2u>;

fn isVacant(slot: u32) -> bool {
  return slot >= grid.capacity || particles[slot].id == VACANT;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn clear(thread: Thread) {
  let key = threadIndex(thread);
  if (key <= grid.cellCount) { atomicStore(&keyCounts[key], 0u); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn count(thread: Thread) {
  let i = threadIndex(thread);
  if (isVacant(i)) { return; }
  let key = sortKeyOf(cellAt(particles[i].position));
  tickets[i] = vec2u(key, atomicAdd(&keyCounts[key], 1u));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn scatter(thread: Thread) {
  let i = threadIndex(thread);
  if (isVacant(i)) { return; }
  let ticket = tickets[i];
  arrivals[keyStarts[ticket.x] + ticket.y] = particles[i].id;
}

// Ordering each cell by id makes every later sum independent of how the atomics fell.
@compute @workgroup_size(WORKGROUP_SIZE)
fn reorder(thread: Thread) {
  let i = threadIndex(thread);
  if (isVacant(i)) { return; }
  let particle = particles[i];
  let key = tickets[i].x;
  var place = keyStarts[key];
  let end = keyStarts[key + 1u];
  for (var other = place; other < end; other++) { place += u32(arrivals[other] < particle.id); }
  reordered[place] = particle;
  points[place] = pointOf(particle.position);
}

// Only for curves: it saves the passes a look-up, and a binding.
@compute @workgroup_size(WORKGROUP_SIZE)
fn tabulate(thread: Thread) {
  let cell = threadIndex(thread);
  if (cell >= grid.cellCount) { return; }
  let key = sortKeyOf(cell);
  rangesByCell[cell] = vec2u(keyStarts[key], keyStarts[key + 1u]);
}
