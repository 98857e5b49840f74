// The first stage of the counting sort. The solver does it as it predicts, while it has the position at hand.

@group(0) @binding(0) var<storage, read_write> keyCounts: array<atomic<u32>>;
// For each slot, its particle's key and how many reached that key before it.
@group(0) @binding(1) var<storage, read_write> tickets: array<vec2u>;

// It comes after the key of every cell.
fn surplusKey() -> u32 {
  return grid.cellCount;
}

fn ticketFor(key: u32) -> vec2u {
  return vec2u(key, atomicAdd(&keyCounts[key], 1u));
}

fn countParticle(slot: u32, position: vec3f) {
  var ticket = ticketFor(sortKeyOf(cellAt(position)));
  if (ticket.y >= grid.mostInCell) {
    atomicSub(&keyCounts[ticket.x], 1u);
    ticket = ticketFor(surplusKey());
  }
  tickets[slot] = ticket;
}

fn countVacancy(slot: u32) {
  tickets[slot].x = VACANT;
}
