// Densities over a radius that adapts to hold about 42 neighbours (Köster 2023, §5.2.2). Lengths are in cells of the
// lasso's grid, so no radius exceeds 1.

struct Estimate {
  radius: f32,
  density: f32,
}

@group(0) @binding(0) var<storage> points: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> estimates: array<Estimate>;

const NEIGHBOURS = 42.0;
const REFINEMENTS = 2u;
const PI = 3.14159265;

// How many particles lie within the radius, the particle itself included, and their density.
fn crowdAround(i: u32, radius: f32) -> vec2f {
  let cell = cellOf(i);
  let own = points[i];
  var crowd = vec2f();
  for (var k = 0u; k < RANGES; k++) {
    let range = rangeAround(cell, k);
    for (var j = range.x; j < range.y; j++) {
      let offset = offsetBetween(own, points[j]) / radius;
      if (inReach(offset)) { crowd += vec2f(1.0, weight(length(offset))); }
    }
  }
  return crowd * vec2f(1.0, 16.0 / (PI * radius * radius * radius));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn estimate(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  var radius = min(pow(NEIGHBOURS / crowdAround(i, 1.0).x, 1.0 / 3.0), 1.0);
  for (var refinement = 0u; refinement < REFINEMENTS; refinement++) {
    let wanted = pow(3.0 * NEIGHBOURS / (4.0 * PI * crowdAround(i, radius).y), 1.0 / 3.0);
    radius = min(0.5 * (radius + wanted), 1.0);
  }
  estimates[i] = Estimate(radius, crowdAround(i, radius).y);
}
