// The grid's geometry. A cell is one support radius wide, and a layer of empty cells surrounds the tank, so that the 27
// cells around a particle always exist.

struct Grid {
  cells: vec3u,
  cellCount: u32,
  capacity: u32,
  // Counted by each sort. They are the first of `sorted`.
  particles: u32,
  ticksPerMetre: f32,
}

@group(0) @binding(0) var<uniform> grid: Grid;
@group(0) @binding(1) var<storage> sorted: array<Particle>;

// Neighbours see a position as a point: 16 bits on each axis, in ticks of 1/16384 of the radius, wrapping every four
// radii. Differences wrap back, and are right for any two particles less than three radii apart on each axis. A point
// leaves 16 of its 64 bits free for the pass, and is half the size of a vec4f.
const TICK_BITS = 14u;
const TICKS_PER_RADIUS = 16384.0;
const HIGH_HALF = 0xffff0000u;

// Not by adding a half, which one kernel might fuse with the product and another not: all must agree on a cell.
fn ticksOf(position: vec3f) -> vec3u {
  return vec3u(round(position * grid.ticksPerMetre));
}

fn pointOf(position: vec3f) -> vec2u {
  let ticks = ticksOf(position) & vec3u(0xffffu);
  return vec2u(ticks.x | (ticks.y << 16u), ticks.z);
}

// From `other` to `own`, in support radii.
fn offsetBetween(own: vec2u, other: vec2u) -> vec3f {
  let ownTicks = vec3u(own.x << 16u, own.x & HIGH_HALF, own.y << 16u);
  let otherTicks = vec3u(other.x << 16u, other.x & HIGH_HALF, other.y << 16u);
  return vec3f(bitcast<vec3i>(ownTicks - otherTicks)) * (1.0 / (65536.0 * TICKS_PER_RADIUS));
}

fn inReach(offset: vec3f) -> bool {
  return dot(offset, offset) < 1.0;
}

fn rowMajor(cell: vec3u) -> u32 {
  return cell.x + grid.cells.x * (cell.y + grid.cells.y * cell.z);
}

fn cellAt(position: vec3f) -> u32 {
  return rowMajor(min((ticksOf(position) >> vec3u(TICK_BITS)) + 1u, grid.cells - 2u));
}

// `sorted` keeps the positions that were sorted, so a particle's cell holds for the whole step.
fn cellOf(particle: u32) -> u32 {
  return cellAt(sorted[particle].position);
}

// The k-th of the 27 cells around `cell`, itself included, in row-major order.
fn cellAround(cell: u32, k: u32) -> u32 {
  // Multiplying and shifting divides these small numbers by 3 and 9.
  let row = (k * 11u) >> 5u;
  let layer = (k * 29u) >> 8u;
  return cell + rowMajor(vec3u(k - 3u * row, row - 3u * layer, layer)) - rowMajor(vec3u(1u));
}
