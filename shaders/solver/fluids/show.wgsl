// Adds each particle's lightness to the point that the sort has made of it.

@group(0) @binding(0) var<storage, read_write> points: array<vec2u>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn showLightness(thread: Thread) {
  let i = threadIndex(thread);
  if (i < grid.particles) { points[i] = withLightness(points[i], sorted[i].marks); }
}
