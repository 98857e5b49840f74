// Fills the cleared mask by the non-zero rule, so that a lasso which crosses itself or goes round twice has no holes.

// From 0 to 1 across the mask.
@group(0) @binding(0) var<storage> vertices: array<vec2f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn rasterise(thread: Thread) {
  let row = threadIndex(thread);
  if (row >= MASK_SIDE) { return; }
  let first = row * MASK_SIDE;
  let y = (f32(row) + 0.5) / MASK_SIDE;
  let count = arrayLength(&vertices);
  for (var k = 0u; k < count; k++) {
    let start = vertices[k];
    let end = vertices[(k + 1u) % count];
    let rising = start.y <= y;
    if (rising == (end.y <= y)) { continue; }
    // From the lower end, so that an edge that is drawn back again cancels exactly.
    let low = select(end, start, rising);
    let high = select(start, end, rising);
    let x = mix(low.x, high.x, (y - low.y) / (high.y - low.y));
    let column = u32(saturate(x) * MASK_SIDE + 0.5);
    if (column < MASK_SIDE) { windings[first + column] += select(-1, 1, rising); }
  }
  for (var pixel = first + 1u; pixel < first + MASK_SIDE; pixel++) { windings[pixel] += windings[pixel - 1u]; }
}
