// The cells that hold a particle, for work that must follow the fluid and not the tank. A cell goes by the index of its
// first particle. Cells are even or odd as on a chessboard: the even fill the list from its start, and the odd from its
// end. Their order differs from run to run, so nothing may depend on it.

struct OccupiedCells {
  even: u32,
  odd: u32,
  // How many there have been.
  sorts: u32,
  firstParticles: array<u32>,
}

@group(0) @binding(0) var<storage> occupied: OccupiedCells;

fn occupiedCount() -> u32 {
  return occupied.even + occupied.odd;
}

// The even cells come first.
fn occupiedCell(k: u32) -> u32 {
  let place = select(grid.capacity - 1u + occupied.even - k, k, k < occupied.even);
  return occupied.firstParticles[place];
}
