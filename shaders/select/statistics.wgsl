// Reduces the selected particles to a few numbers, summing in a fixed order.

struct Totals {
  position: vec3f,
  count: f32,
  velocity: vec3f,
  speed: f32,
  lowest: vec3f,
  density: f32,
  highest: vec3f,
  topSpeed: f32,
}

struct Census {
  // At rest, by fluid, kg/m³.
  densities: vec4f,
  slots: u32,
}

@group(0) @binding(0) var<uniform> census: Census;
@group(0) @binding(1) var<storage> particles: array<Particle>;
@group(0) @binding(2) var<storage, read_write> partials: array<Totals>;
@group(0) @binding(3) var<storage, read_write> report: Totals;

var<workgroup> laneTotals: array<Totals, WORKGROUP_SIZE>;

fn merge(a: Totals, b: Totals) -> Totals {
  if (a.count == 0.0) { return b; }
  if (b.count == 0.0) { return a; }
  return Totals(
    a.position + b.position,
    a.count + b.count,
    a.velocity + b.velocity,
    a.speed + b.speed,
    min(a.lowest, b.lowest),
    a.density + b.density,
    max(a.highest, b.highest),
    max(a.topSpeed, b.topSpeed),
  );
}

fn totalsOf(particle: Particle) -> Totals {
  let speed = length(particle.velocity);
  let fluid = fluidIn(particle.marks);
  let density = census.densities[fluid] * particle.density;
  return Totals(particle.position, 1.0, particle.velocity, speed, particle.position, density, particle.position, speed);
}

// Only lane 0 gets the whole.
fn mergeLanes(lane: u32, own: Totals) -> Totals {
  laneTotals[lane] = own;
  workgroupBarrier();
  var totals = own;
  for (var other = 1u; lane == 0u && other < WORKGROUP_SIZE; other++) { totals = merge(totals, laneTotals[other]); }
  return totals;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn gather(thread: Thread) {
  var totals = Totals();
  for (var i = threadIndex(thread); i < census.slots; i += PARTIALS * WORKGROUP_SIZE) {
    if (isSelectedMark(particles[i].marks)) { totals = merge(totals, totalsOf(particles[i])); }
  }
  totals = mergeLanes(thread.lane, totals);
  if (thread.lane == 0u) { partials[thread.group.x] = totals; }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn conclude(@builtin(local_invocation_index) lane: u32) {
  var totals = Totals();
  for (var k = lane; k < PARTIALS; k += WORKGROUP_SIZE) { totals = merge(totals, partials[k]); }
  totals = mergeLanes(lane, totals);
  if (lane == 0u) { report = totals; }
}
