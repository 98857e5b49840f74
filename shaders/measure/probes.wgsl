// The pressure at points. A probe on a wall has fluid on one side only, where a mean would give the pressure of a place
// further in. So a linear field is fitted to the particles that it can see, by weighted least squares.

struct Probes {
  positions: array<vec4f, MOST_PROBES>,
  // Each fluid's density over `density`, which is in kg/m³.
  masses: vec4f,
  density: f32,
  gravity: vec3f,
  count: u32,
  slots: u32,
  spacing: f32,
  // The unit of pressure in the sums, Pa.
  pressure: f32,
}

@group(0) @binding(0) var<uniform> probes: Probes;
@group(0) @binding(1) var<storage> particles: array<Particle>;
@group(0) @binding(2) var<storage, read_write> pressures: array<f32>;

// In spacings: three layers beside a wall.
const REACH = 3.0;

// In spacings²: the weight of the hydrostatic slope in the fit, against the particles' own variance, which is about 0.3
// across a wall. Without it the fit would magnify the error of the wall's layer, and give a few drops a wild slope.
const PRIOR_WEIGHT = 0.2;

// In spacings. With no particle this near, a probe is in air. In fluid there is one within 0.87, even in a corner.
const WET_WITHIN = 1.6;

// In spacings: how far from solids a probe looks from. Particles keep the same distance.
const CLEARANCE = 0.3;

// A probe's sums are five rows of four. With the offset x = (x, y, z, 1) they are Σ w x xᵀ and Σ w p x; then its wetness,
// and Σ w times the mass.
const PRESSURE_ROW = 4u;
const WETNESS = 20u;
const MASS = 21u;

// A probe on a surface looks from just off it, on the side that it is nearer to.
fn eyeOf(probe: vec3f) -> vec3f {
  let clearance = CLEARANCE * probes.spacing;
  var eye = outsideSolids(probe, clearance);
  if (HAS_MESHES) {
    for (var tries = 0; tries < 4; tries++) {
      let surface = nearestMesh(eye);
      eye += surface.normal / max(length(surface.normal), 1e-3) * max(clearance - surface.distance, 0.0);
    }
  }
  return eye;
}

fn addRow(probe: u32, row: u32, terms: vec4f) {
  for (var k = 0u; k < 4u; k++) { addToSum(probe * SUMS_OF_PROBE + 4u * row + k, terms[k]); }
}

fn takeRow(probe: u32, row: u32) -> vec4f {
  let first = probe * SUMS_OF_PROBE + 4u * row;
  return vec4f(takeSum(first), takeSum(first + 1u), takeSum(first + 2u), takeSum(first + 3u));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn gather(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= probes.slots) { return; }
  let particle = particles[i];
  if (particle.id == VACANT || !isFinite(particle)) { return; }
  let fluid = fluidIn(particle.marks);
  let mass = probes.masses[fluid];
  for (var k = 0u; k < probes.count; k++) {
    let probe = probes.positions[k].xyz;
    let offset = vec4f((particle.position - probe) / probes.spacing, 1.0);
    let rest = 1.0 - dot(offset.xyz, offset.xyz) / (REACH * REACH);
    if (rest <= 0.0) { continue; }
    if (!isClearBetween(eyeOf(probe), particle.position, CLEARANCE * probes.spacing)) { continue; }
    let weighted = rest * rest * offset;
    for (var row = 0u; row < 4u; row++) { addRow(k, row, offset[row] * weighted); }
    addRow(k, PRESSURE_ROW, particle.pressure / probes.pressure * weighted);
    addToSum(k * SUMS_OF_PROBE + MASS, mass * weighted.w);
    addToSum(k * SUMS_OF_PROBE + WETNESS, saturate(2.0 * (WET_WITHIN - length(offset.xyz))));
  }
}

// For each spacing, in the sums' unit. Fluid that bears less than a single layer's weight is partly falling, and has less.
fn hydrostaticSlope(pressure: f32, density: f32) -> vec3f {
  let slope = select(probes.gravity, solids.tank.gravity, TANK_MOVES) * (density * probes.spacing / probes.pressure);
  return slope * saturate(pressure / max(0.5 * length(slope), 1e-12));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn fit(thread: Thread) {
  let k = threadIndex(thread);
  if (k >= probes.count) { return; }
  let sums = takeRow(k, 3u);
  let perWeight = 1.0 / max(sums.w, 1e-3);
  let centroid = sums.xyz * perWeight;
  var spread: mat3x3f;
  for (var axis = 0u; axis < 3u; axis++) {
    let prior = PRIOR_WEIGHT * vec3f(vec3u(axis) == vec3u(0u, 1u, 2u));
    spread[axis] = takeRow(k, axis).xyz * perWeight - centroid[axis] * centroid + prior;
  }
  let pressure = takeRow(k, PRESSURE_ROW) * perWeight;
  let density = probes.density * takeSum(k * SUMS_OF_PROBE + MASS) * perWeight;
  let rise = pressure.xyz - pressure.w * centroid + PRIOR_WEIGHT * hydrostaticSlope(pressure.w, density);
  // Cramer's rule.
  let cofactors = mat3x3f(cross(spread[1], spread[2]), cross(spread[2], spread[0]), cross(spread[0], spread[1]));
  let slope = cofactors * rise / determinant(spread);
  let wetness = saturate(takeSum(k * SUMS_OF_PROBE + WETNESS));
  pressures[k] = wetness * max(pressure.w - dot(slope, centroid), 0.0) * probes.pressure;
}
