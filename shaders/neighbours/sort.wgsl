// The counting sort (Hoetzlein 2014): count, scan, scatter, reorder. Vacant slots drop out.

@group(0) @binding(0) var<storage> particles: array<Particle>;
@group(0) @binding(1) var<storage> keyStarts: array<u32>;
// Ids, grouped by key but in the order of arrival, which differs from run to run.
@group(0) @binding(2) var<storage, read_write> arrivals: array<u32>;
@group(0) @binding(3) var<storage, read_write> reordered: array<Particle>;
@group(0) @binding(4) var<storage, read_write> points: array<vec2u>;
@group(0) @binding(5) var<storage, read_write> roughPoints: array<u32>;
@group(0) @binding(6) var<storage, read_write> rangesByCell: array<vec2u>;
// The grid's uniform, as storage.
@group(0) @binding(7) var<storage, read_write> writableGrid: Grid;

// `OccupiedCells` in occupied.wgsl, to write to.
struct Occupancy {
  counts: array<atomic<u32>, 2>,
  sorts: u32,
  firstParticles: array<u32>,
}

@group(0) @binding(8) var<storage, read_write> occupancy: Occupancy;

@compute @workgroup_size(WORKGROUP_SIZE)
fn count(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.capacity) { return; }
  if (particles[i].id == VACANT) { countVacancy(i); } else { countParticle(i, particles[i].position); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn scatter(thread: Thread) {
  let i = threadIndex(thread);
  let inCells = keyStarts[writableGrid.cellCount];
  if (i == 0u) {
    writableGrid.particles = inCells;
    writableGrid.surplus = keyStarts[writableGrid.cellCount + 1u] - inCells;
    occupancy.sorts++;
  }
  if (i < 2u) { atomicStore(&occupancy.counts[i], 0u); }
  if (i >= writableGrid.capacity || inCells == 0u) { return; }
  let ticket = tickets[i];
  if (ticket.x == VACANT) { return; }
  arrivals[keyStarts[ticket.x] + ticket.y] = particles[i].id;
  // So the next sort need not clear the whole tank.
  if (ticket.y == 0u) { atomicStore(&keyCounts[ticket.x], 0u); }
}

fn listCell(firstParticle: u32, position: vec3f) {
  let odd = dot(coordinatesAt(position), vec3u(1u)) % 2u;
  let k = atomicAdd(&occupancy.counts[odd], 1u);
  occupancy.firstParticles[select(k, grid.capacity - 1u - k, odd == 1u)] = firstParticle;
}

// Ordering each cell by id makes every later sum independent of how the atomics fell.
@compute @workgroup_size(WORKGROUP_SIZE)
fn reorder(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.capacity) { return; }
  let key = tickets[i].x;
  if (key == VACANT) { return; }
  let particle = particles[i];
  let start = keyStarts[key];
  if (key == surplusKey()) {
    reordered[start + tickets[i].y] = particle;
    return;
  }
  let end = keyStarts[key + 1u];
  var place = start;
  for (var other = start; other < end; other++) { place += u32(arrivals[other] < particle.id); }
  reordered[place] = particle;
  points[place] = pointOf(particle.position);
  roughPoints[place] = roughPointOf(particle.position);
  if (LISTS_CELLS && place == start) { listCell(place, particle.position); }
}

// Only for curves: it saves the passes a look-up, and a binding.
@compute @workgroup_size(WORKGROUP_SIZE)
fn tabulate(thread: Thread) {
  let cell = threadIndex(thread);
  if (cell >= grid.cellCount) { return; }
  let key = sortKeyOf(cell);
  rangesByCell[cell] = vec2u(keyStarts[key], keyStarts[key + 1u]);
}
