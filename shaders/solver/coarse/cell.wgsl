// The coarse level solves ∇²λ = compression on the occupied cells of the grid, with lengths in cells. A cell is stored
// at the index of its first particle, which also stands for it wherever a solid may be in the way.

struct Cell {
  // The adjacent cells that fluid can reach from this one, or NOBODY.
  below: vec3u,
  compression: f32,
  above: vec3u,
  inverseDiagonal: f32,
}

// A cell of the grid, if it is occupied and can be seen from particle i.
fn cellSeenFrom(i: u32, cell: u32) -> u32 {
  let members = particlesIn(cell);
  if (members.x < members.y && seeEachOther(i, members.x)) { return members.x; }
  return NOBODY;
}

// Always from the lower index, so that both get the same answer.
fn seeEachOther(i: u32, j: u32) -> bool {
  if (!HAS_OBSTACLES && !HAS_MESHES) { return true; }
  return i == j || isClearBetween(sorted[min(i, j)].position, sorted[max(i, j)].position, clearance());
}

fn strideOf(axis: u32) -> u32 {
  return vec3u(1u, grid.cells.x, grid.cells.x * grid.cells.y)[axis];
}
