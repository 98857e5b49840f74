// Even cells touch only odd ones, so the odd can be eliminated. A sweep is then a Chebyshev iteration on the even cells
// alone, and does as much as two on all of them.

struct Sweep {
  relaxation: f32,
  momentum: f32,
  // Which of a cell's two values is the latest. The sweep replaces the other.
  latest: u32,
}

@group(0) @binding(0) var<uniform> sweep: Sweep;
@group(0) @binding(1) var<storage> cells: array<Cell>;
@group(0) @binding(2) var<storage, read_write> values: array<array<f32, 2>>;

fn evenValue(cell: u32) -> f32 {
  let latest = sweep.latest;
  let index = select(cell, 0u, cell == NOBODY);
  return select(values[index][latest], 0.0, cell == NOBODY);
}

fn oddValue(cell: u32) -> f32 {
  if (cell == NOBODY) { return 0.0; }
  let odd = cells[cell];
  let below = evenValue(odd.below.x) + evenValue(odd.below.y) + evenValue(odd.below.z);
  let above = evenValue(odd.above.x) + evenValue(odd.above.y) + evenValue(odd.above.z);
  return (below + above - odd.compression) * odd.inverseDiagonal;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn sweepEven(thread: Thread) {
  for (var k = threadIndex(thread); k < occupied.even; k += threadCount(thread)) {
    let cell = occupiedCell(k);
    let even = cells[cell];
    var around = 0.0;
    for (var axis = 0u; axis < 3u; axis++) { around += oddValue(even.below[axis]) + oddValue(even.above[axis]); }
    let value = evenValue(cell);
    let residual = (around - even.compression) * even.inverseDiagonal - value;
    let older = 1u - sweep.latest;
    values[cell][older] = value + sweep.relaxation * residual + sweep.momentum * (value - values[cell][older]);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn fillOdd(thread: Thread) {
  for (var k = occupied.even + threadIndex(thread); k < occupiedCount(); k += threadCount(thread)) {
    values[occupiedCell(k)][sweep.latest] = oddValue(occupiedCell(k));
  }
}
