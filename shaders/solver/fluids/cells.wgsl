// With several fluids the coarse level solves ∇·(∇λ / mass) = compression. The lightness of a face is the product of the
// `weight` of its two cells, which is the root of their particles' mean lightness. For weight × λ, every link then counts
// alike, so the sweeps are those of one fluid.

@group(0) @binding(0) var<storage, read_write> cellWeights: array<f32>;

fn weightOfCell(first: u32) -> f32 {
  return cellWeights[first];
}

fn weighCell(first: u32) {
  let end = particlesIn(cellOf(first)).y;
  var sum = vec2f();
  for (var i = first; i < end; i++) {
    if (seeEachOther(first, i)) { sum += vec2f(1.0 / massOf(sorted[i].marks), 1.0); }
  }
  cellWeights[first] = sqrt(sum.x / sum.y);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn weighCells(thread: Thread) {
  for (var k = threadIndex(thread); k < occupiedCount(); k += threadCount(thread)) { weighCell(occupiedCell(k)); }
}

// After the sweeps: from weight × λ to λ.
@compute @workgroup_size(WORKGROUP_SIZE)
fn unweighCells(thread: Thread) {
  for (var k = threadIndex(thread); k < occupiedCount(); k += threadCount(thread)) {
    let first = occupiedCell(k);
    values[first] /= cellWeights[first];
  }
}
