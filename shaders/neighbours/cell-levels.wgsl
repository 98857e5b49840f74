// Marks each occupied cell, at its first particle, with one more than the highest level in it.

@group(0) @binding(0) var<storage> levels: array<u32>;
@group(0) @binding(1) var<storage, read_write> cellLevels: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn markCells(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.capacity) { return; }
  let members = particlesIn(cellOf(i));
  var level = 0u;
  if (i == members.x && i < grid.particles) {
    for (var j = members.x; j < members.y; j++) { level = max(level, levels[j] + 1u); }
  }
  cellLevels[i] = level;
}
