// Reduces the particles to a few numbers. Floats are summed in a fixed order and histograms in integers, so that the
// results repeat.

struct Survey {
  gravity: vec3f,
  slots: u32,
  tankSize: vec3f,
  spacing: f32,
  // Each fluid's rest density, over the usual one.
  densities: vec4f,
  // The front is the particle of this rank, counted from the furthest.
  frontRank: u32,
  gaugeCount: u32,
  // x and z of each, then padding.
  gauges: array<vec4f, MOST_GAUGES>,
}

struct Totals {
  particles: f32,
  // These three are weighted by `survey.densities`.
  kineticEnergy: f32,
  potentialEnergy: f32,
  density: f32,
  compression: f32,
  iterations: f32,
  notFinite: f32,
  peakCompression: f32,
  topSpeed: f32,
}

struct Report {
  totals: Totals,
  front: f32,
  heights: array<f32, MOST_GAUGES>,
  // These two are copied in.
  pressures: array<f32, MOST_PROBES>,
  loads: array<f32, LOAD_WORDS>,
}

struct Histograms {
  alongTank: array<atomic<u32>, FRONT_BINS>,
  underGauges: array<atomic<u32>, MOST_GAUGES>,
}

@group(0) @binding(0) var<uniform> survey: Survey;
@group(0) @binding(1) var<storage> particles: array<Particle>;
@group(0) @binding(2) var<storage, read_write> partials: array<Totals>;
@group(0) @binding(3) var<storage, read_write> histograms: Histograms;
@group(0) @binding(4) var<storage, read_write> report: Report;

// In spacings: wide enough that a lattice reads the same wherever the gauge stands.
const GAUGE_RADIUS = 2.5;
const GAUGE_ONE = 16384.0;
const BINS_PER_LANE = FRONT_BINS / WORKGROUP_SIZE;

var<workgroup> laneTotals: array<Totals, WORKGROUP_SIZE>;
var<workgroup> laneCounts: array<u32, WORKGROUP_SIZE>;

fn merge(a: Totals, b: Totals) -> Totals {
  return Totals(
    a.particles + b.particles,
    a.kineticEnergy + b.kineticEnergy,
    a.potentialEnergy + b.potentialEnergy,
    a.density + b.density,
    a.compression + b.compression,
    a.iterations + b.iterations,
    a.notFinite + b.notFinite,
    max(a.peakCompression, b.peakCompression),
    max(a.topSpeed, b.topSpeed),
  );
}

fn totalsOf(particle: Particle) -> Totals {
  var totals = Totals();
  totals.notFinite = 1.0;
  if (!isFinite(particle)) { return totals; }
  let lowestCorner = select(vec3f(), survey.tankSize, survey.gravity > vec3f());
  let potential = dot(survey.gravity, lowestCorner - particle.position);
  let compression = max(particle.density - 1.0, 0.0);
  let speed = length(particle.velocity);
  let fluid = fluidIn(particle.marks);
  let weighted = survey.densities[fluid] * vec3f(0.5 * speed * speed, potential, particle.density);
  return Totals(1.0, weighted.x, weighted.y, weighted.z, compression, f32(classIn(particle.marks)), 0.0, compression, speed);
}

// The weight of a particle in a gauge's column, which integrates to 1 over the floor, with lengths in spacings. The
// gauge's images in the nearest walls make up for the part of its column that lies behind them.
fn gaugeWeight(gauge: vec2f, place: vec2f) -> f32 {
  let image = select(-gauge, 2.0 * survey.tankSize.xz - gauge, gauge > 0.5 * survey.tankSize.xz);
  let apart = vec4f(gauge - place, image - place) / (GAUGE_RADIUS * survey.spacing);
  let rest = max(1.0 - apart.xxzz * apart.xxzz - apart.ywyw * apart.ywyw, vec4f());
  return dot(rest * rest, rest) * 4.0 / (3.14159265 * GAUGE_RADIUS * GAUGE_RADIUS);
}

fn addToHistograms(position: vec3f) {
  atomicAdd(&histograms.alongTank[min(u32(position.x / survey.tankSize.x * FRONT_BINS), FRONT_BINS - 1u)], 1u);
  for (var k = 0u; k < survey.gaugeCount; k++) {
    let weight = gaugeWeight(survey.gauges[k].xy, position.xz);
    if (weight > 0.0) { atomicAdd(&histograms.underGauges[k], u32(weight * GAUGE_ONE + 0.5)); }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn gather(thread: Thread) {
  var totals = Totals();
  for (var i = threadIndex(thread); i < survey.slots; i += PARTIALS * WORKGROUP_SIZE) {
    if (particles[i].id == VACANT) { continue; }
    totals = merge(totals, totalsOf(particles[i]));
    addToHistograms(particles[i].position);
  }
  laneTotals[thread.lane] = totals;
  workgroupBarrier();
  if (thread.lane != 0u) { return; }
  for (var lane = 1u; lane < WORKGROUP_SIZE; lane++) { totals = merge(totals, laneTotals[lane]); }
  partials[thread.group.x] = totals;
}

// Walks down from the far end, first by whole lanes' bins and then bin by bin.
fn front() -> f32 {
  var passed = 0u;
  var lane = WORKGROUP_SIZE - 1u;
  while (lane > 0u && passed + laneCounts[lane] < survey.frontRank) {
    passed += laneCounts[lane];
    lane--;
  }
  var bin = (lane + 1u) * BINS_PER_LANE;
  while (bin > 0u && passed < survey.frontRank) {
    bin--;
    passed += atomicLoad(&histograms.alongTank[bin]);
  }
  return (f32(bin) + 0.5) / FRONT_BINS * survey.tankSize.x + 0.5 * survey.spacing;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn conclude(@builtin(local_invocation_index) lane: u32) {
  var totals = Totals();
  for (var k = lane; k < PARTIALS; k += WORKGROUP_SIZE) { totals = merge(totals, partials[k]); }
  laneTotals[lane] = totals;
  var count = 0u;
  for (var k = 0u; k < BINS_PER_LANE; k++) { count += atomicLoad(&histograms.alongTank[lane * BINS_PER_LANE + k]); }
  laneCounts[lane] = count;
  if (lane < MOST_GAUGES) { report.heights[lane] = f32(atomicLoad(&histograms.underGauges[lane])) / GAUGE_ONE * survey.spacing; }
  workgroupBarrier();
  if (lane != 0u) { return; }
  for (var other = 1u; other < WORKGROUP_SIZE; other++) { totals = merge(totals, laneTotals[other]); }
  report.totals = totals;
  report.front = select(0.0, front(), totals.particles >= f32(survey.frontRank));
}
