// Enlists each occupied tile, by the first particle of its first occupied cell.

fn leadsTile(i: u32) -> bool {
  let coordinates = coordinatesAt(sorted[i].position);
  if (particlesIn(rowMajor(coordinates)).x != i) { return false; }
  let own = (coordinates - 1u) % TILE;
  for (var earlier = own.x + TILE * (own.y + TILE * own.z); earlier > 0u; earlier--) {
    let other = coordinates - own + (earlier - 1u) / vec3u(1u, TILE, TILE * TILE) % TILE;
    if (any(other >= grid.cells)) { continue; }
    let members = particlesIn(rowMajor(other));
    if (members.x < members.y) { return false; }
  }
  return true;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn markTiles(thread: Thread) {
  let i = threadIndex(thread);
  if (i < grid.particles && leadsTile(i)) { enlist(i, 1u, reservePlaces(1u, 1u)); }
}
