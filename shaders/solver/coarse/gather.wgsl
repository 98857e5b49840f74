// Writes each cell's equation. No flux passes a wall or a solid. The free surface bears no pressure, and ties a cell's λ to
// zero in two ways: across a face with air beyond it, and through the particles in it that are below rest density.
// The shader supplies `weightOfCell`; see fluids/cells.wgsl.

@group(0) @binding(0) var<storage> densities: array<f32>;
@group(0) @binding(1) var<storage, read_write> cells: array<Cell>;
@group(0) @binding(2) var<storage, read_write> values: array<vec2f>;

// How firmly a lack of density does so. At this, a layer of particles on the surface, each a fifth short, holds as a
// boundary half a cell away would.
const VENTING = 20.0;

// Whether the next cell on an axis is empty, although a layer of particles would fit there.
fn hasAirBeyond(first: u32, axis: u32, upwards: bool) -> bool {
  let position = sorted[first].position;
  let within = placeInCell(position)[axis];
  var beyond = position;
  beyond[axis] += physics.radius * select(-within - SPACING, 1.0 - within + SPACING, upwards);
  let members = particlesIn(cellOf(first) + select(0u - strideOf(axis), strideOf(axis), upwards));
  if (members.x < members.y || beyond[axis] < 0.0 || beyond[axis] > solids.tankSize[axis]) { return false; }
  // An emitter's pipe is closed.
  if (plugAt(position).w > 0.0) { return false; }
  return isClearBetween(position, beyond, clearance());
}

fn gatherCell(first: u32) {
  let cell = cellOf(first);
  var excessAndLack = vec2f();
  let end = particlesIn(cell).y;
  for (var i = first; i < end; i++) {
    if (!seeEachOther(first, i)) { continue; }
    let error = errorBesideNozzles(densities[i] - 1.0, sorted[i].position);
    excessAndLack += max(vec2f(error, -error), vec2f());
  }
  excessAndLack *= SPACING * SPACING * SPACING;

  var below: vec3u;
  var above: vec3u;
  let own = weightOfCell(first);
  var diagonal = VENTING * excessAndLack.y;
  for (var axis = 0u; axis < 3u; axis++) {
    below[axis] = cellSeenFrom(first, cell - strideOf(axis));
    above[axis] = cellSeenFrom(first, cell + strideOf(axis));
    // Air begins at the face, half as far away as the next cell's centre.
    if (below[axis] != NOBODY) { diagonal += weightOfCell(below[axis]) / own; } else if (hasAirBeyond(first, axis, false)) { diagonal += 2.0; }
    if (above[axis] != NOBODY) { diagonal += weightOfCell(above[axis]) / own; } else if (hasAirBeyond(first, axis, true)) { diagonal += 2.0; }
  }
  // Fluid only pushes. Taken particle by particle, that would turn noise into pressure, and the fluid would gain energy.
  let compression = max(excessAndLack.x - excessAndLack.y, 0.0);
  cells[first] = Cell(below, compression / own, above, 1.0 / max(diagonal, 1.0));
  values[first] = vec2f();
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn gather(thread: Thread) {
  for (var k = threadIndex(thread); k < occupiedCount(); k += threadCount(thread)) { gatherCell(occupiedCell(k)); }
}
