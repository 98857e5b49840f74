// The cells that hold a selected particle, one for each workgroup. A cell is listed by its first particle.

@group(0) @binding(0) var<uniform> selectedCells: Prefix;
@group(0) @binding(1) var<storage> cellsByLevel: array<u32>;

fn selectedCell(k: u32) -> u32 {
  return cellOf(cellsByLevel[k]);
}
