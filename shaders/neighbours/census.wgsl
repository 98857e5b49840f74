// Tells the rest of the step how many particles the sort found. It binds the grid's uniform as storage.

@group(0) @binding(0) var<storage, read_write> writableGrid: Grid;

@compute @workgroup_size(WORKGROUP_SIZE)
fn census(thread: Thread) {
  if (thread.lane == 0u) { writableGrid.particles = keyStarts[writableGrid.cellCount]; }
}
