// The coarse level's λ at a particle: its cell's value, and on each axis the slope towards the nearer linked cell.

@group(0) @binding(0) var<storage> cells: array<Cell>;
// The last sweep leaves its result in the first of a cell's two.
@group(0) @binding(1) var<storage> values: array<vec2f>;

// In radii². Particles under more pressure than this would shake; see schedule.ts. A harder impact is left to the iterations.
const LARGEST_SMOOTH_PART = 0.095;

// `offset` is from the cell's centre, in cells.
fn valueNear(home: u32, offset: vec3f) -> f32 {
  let cell = cells[home];
  let centre = values[home].x;
  let upwards = select(cell.below == vec3u(NOBODY), cell.above != vec3u(NOBODY), offset > vec3f());
  let other = select(cell.below, cell.above, upwards);
  let linked = select(other, vec3u(home), other == vec3u(NOBODY));
  let rises = vec3f(values[linked.x].x, values[linked.y].x, values[linked.z].x) - centre;
  return centre + dot(rises, select(-offset, offset, upwards));
}

// A thin wall has cut this particle off from its cell, so it goes by the nearest cell on its own side.
fn valueBeside(i: u32, cell: u32, offset: vec3f) -> f32 {
  var value = 0.0;
  var nearest = 9.0;
  for (var k = 0u; k < 6u; k++) {
    var shift = vec3f();
    shift[k / 2u] = select(-1.0, 1.0, k % 2u == 1u);
    let home = cellSeenFrom(i, select(cell - strideOf(k / 2u), cell + strideOf(k / 2u), k % 2u == 1u));
    if (home != NOBODY && distance(offset, shift) < nearest) {
      nearest = distance(offset, shift);
      value = valueNear(home, offset - shift);
    }
  }
  return value;
}

fn smoothMultiplierAt(i: u32, position: vec3f) -> f32 {
  let offset = placeInCell(position) - 0.5;
  let cell = cellAt(position);
  let home = particlesIn(cell).x;
  var value: f32;
  if (seeEachOther(home, i)) { value = valueNear(home, offset); } else { value = valueBeside(i, cell, offset); }
  return clamp(physics.smoothGain * value, -LARGEST_SMOOTH_PART, 0.0);
}
