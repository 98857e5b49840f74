// Cells along a space-filling curve (Al Kharusi 2019). Cells keep their row-major names; a table gives each its rank.

@group(0) @binding(0) var<storage> cellRanks: array<u32>;
@group(0) @binding(1) var<storage> cellRanges: array<vec2u>;

fn sortKeyOf(cell: u32) -> u32 {
  return cellRanks[cell];
}

fn particlesIn(cell: u32) -> vec2u {
  return cellRanges[cell];
}

fn rangeAround(cell: u32, k: u32) -> vec2u {
  return cellRanges[cellAround(cell, k)];
}
