// Only a sixth of the particles in the cells around one are in its reach. Testing a batch of them before working on any
// keeps the lanes of a warp together. A batch's hits are the bits of a word.

const BATCH_OF_TESTS = 32u;

fn firstHit(hits: u32) -> u32 {
  return countOneBits(~hits & (hits - 1u));
}

// For the counters: lanes are together at the start of each range.
fn firstTurnOf(k: u32) -> u32 {
  return k * (1024u / RANGES);
}
