// Cells in row-major order. Three cells in a row are contiguous, so the 27 around a particle can be read as nine ranges.

@group(0) @binding(0) var<storage> cellStarts: array<u32>;

fn sortKeyOf(cell: u32) -> u32 {
  return cell;
}

// The first particle in a cell, and the one after its last.
fn particlesIn(cell: u32) -> vec2u {
  return vec2u(cellStarts[cell], cellStarts[cell + 1u]);
}

// The k-th of the RANGES stretches of particles that together hold the cell's 27.
fn rangeAround(cell: u32, k: u32) -> vec2u {
  if (RANGES == 27) { return particlesIn(cellAround(cell, k)); }
  let first = rowAround(cell, k);
  return vec2u(cellStarts[first], cellStarts[first + 3u]);
}
