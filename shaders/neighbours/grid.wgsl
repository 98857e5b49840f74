// The grid's geometry. A cell is one support radius wide, and a layer of empty cells surrounds the tank, so that the 27
// cells around a particle always exist.

struct Grid {
  cells: vec3u,
  cellCount: u32,
  capacity: u32,
  // A cell takes no more than this, which bounds the work of every loop over cells, however the fluid piles up.
  mostInCell: u32,
  // Counted by each sort. Those in cells are the first of `sorted`, and those that found theirs full come after them.
  particles: u32,
  surplus: u32,
  ticksPerMetre: f32,
}

@group(0) @binding(0) var<uniform> grid: Grid;
@group(0) @binding(1) var<storage> sorted: array<Particle>;

// Neighbours see a position as a point: 16 bits on each axis, in ticks of 1/16384 of the radius, wrapping every four
// radii. Differences wrap back, and are right for any two particles less than three radii apart on each axis. A point
// leaves the low 16 bits of its second word free for the pass, and is half the size of a vec4f.
//
// Inner loops multiply where they would shift. A GPU's compiler makes the same code of both; SwiftShader shifts one lane
// at a time.
const TICK_BITS = 14u;
const TICKS_PER_RADIUS = 16384.0;
const HIGH_HALF = 0xffff0000u;
const LOW_HALF = 0xffffu;
const TO_HIGH_HALF = 0x10000u;

// In place of a particle's index.
const NOBODY = 0xffffffffu;

// Not by adding a half, which one kernel might fuse with the product and another not: all must agree on a cell.
fn ticksOf(position: vec3f) -> vec3u {
  return vec3u(round(position * grid.ticksPerMetre));
}

fn pointOf(position: vec3f) -> vec2u {
  let ticks = ticksOf(position);
  return vec2u(ticks.x & LOW_HALF, 0u) | (ticks.yz * TO_HIGH_HALF);
}

// The top 11, 11 and 10 bits of a point's axes in one word, which is enough to rule most candidates out.
fn roughPointOf(position: vec3f) -> u32 {
  return dot((ticksOf(position) & vec3u(0xffe0u, 0xffe0u, 0xffc0u)) / vec3u(32u, 32u, 64u), vec3u(1u, 1u << 11u, 1u << 22u));
}

// From `other` to `own`, in support radii. Filling the low halves of `own` keeps them from borrowing.
fn offsetBetween(own: vec2u, other: vec2u) -> vec3f {
  let apart = vec3u((own.x - other.x) * TO_HIGH_HALF, (own | vec2u(LOW_HALF)) - other) & vec3u(HIGH_HALF);
  return vec3f(bitcast<vec3i>(apart)) * (1.0 / (65536.0 * TICKS_PER_RADIUS));
}

fn inReach(offset: vec3f) -> bool {
  return dot(offset, offset) < 1.0;
}

fn rowMajor(cell: vec3u) -> u32 {
  return cell.x + grid.cells.x * (cell.y + grid.cells.y * cell.z);
}

fn coordinatesAt(position: vec3f) -> vec3u {
  return min((ticksOf(position) >> vec3u(TICK_BITS)) + 1u, grid.cells - 2u);
}

fn cellAt(position: vec3f) -> u32 {
  return rowMajor(coordinatesAt(position));
}

// From 0 to 1 on each axis.
fn placeInCell(position: vec3f) -> vec3f {
  return vec3f(ticksOf(position) - ((coordinatesAt(position) - 1u) << vec3u(TICK_BITS))) / TICKS_PER_RADIUS;
}

// `sorted` keeps the positions that were sorted, so a particle's cell holds for the whole step.
fn cellOf(particle: u32) -> u32 {
  return cellAt(sorted[particle].position);
}

// The first cell of the k-th of the nine rows of three around `cell`.
fn rowAround(cell: u32, k: u32) -> u32 {
  let cells = grid.cells;
  let layer = u32(k >= 3u) + u32(k >= 6u);
  return cell - 1u + cells.x * ((k - 3u * layer - 1u) + cells.y * (layer - 1u));
}

// The k-th of the 27 cells around `cell`, itself included.
fn cellAround(cell: u32, k: u32) -> u32 {
  return rowAround(cell, k / 3u) + k % 3u;
}
