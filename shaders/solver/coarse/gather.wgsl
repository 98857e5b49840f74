// Writes each cell's equation. No flux passes a wall, a solid or an empty cell. The free surface comes from the particles
// below rest density, which bear no pressure: they tie their cell's λ to zero.

@group(0) @binding(0) var<storage> densities: array<f32>;
@group(0) @binding(1) var<storage, read_write> cells: array<Cell>;
@group(0) @binding(2) var<storage, read_write> values: array<vec2f>;

// How firmly a lack of density does so. At this, a layer of particles on the surface, each a fifth short, holds as a
// boundary half a cell away would.
const VENTING = 20.0;

fn gatherCell(first: u32) {
  let cell = cellOf(first);
  var excessAndLack = vec2f();
  let end = particlesIn(cell).y;
  for (var i = first; i < end; i++) {
    if (seeEachOther(first, i)) { excessAndLack += max(vec2f(1.0, -1.0) * (densities[i] - 1.0), vec2f()); }
  }
  excessAndLack *= SPACING * SPACING * SPACING;

  var below: vec3u;
  var above: vec3u;
  for (var axis = 0u; axis < 3u; axis++) {
    below[axis] = cellSeenFrom(first, cell - strideOf(axis));
    above[axis] = cellSeenFrom(first, cell + strideOf(axis));
  }
  let links = dot(vec3f(below != vec3u(NOBODY)) + vec3f(above != vec3u(NOBODY)), vec3f(1.0));
  cells[first] = Cell(below, excessAndLack.x, above, 1.0 / max(links + VENTING * excessAndLack.y, 1.0));
  values[first] = vec2f();
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn gather(thread: Thread) {
  for (var k = threadIndex(thread); k < occupiedCount(); k += threadCount(thread)) { gatherCell(occupiedCell(k)); }
}
