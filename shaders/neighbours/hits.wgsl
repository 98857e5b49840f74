// Only a sixth of the particles in the cells around one are in its reach. Testing a batch of them before working on any
// keeps the lanes of a warp together. The kernel supplies `pointAt`.

const BATCH_OF_TESTS = 32u;

fn hit(own: vec2u, j: u32, bit: u32) -> u32 {
  countPairTest();
  return select(0u, bit, inReach(offsetBetween(own, pointAt(j))));
}

// One bit for each neighbour of particle i in the batch that starts at `first`.
fn hitsAmong(i: u32, own: vec2u, first: u32, rangeEnd: u32) -> u32 {
  let end = min(first + BATCH_OF_TESTS, rangeEnd);
  var hits = 0u;
  var bit = 1u;
  for (var j = first; j < end; j += 2u) {
    // WGSL lets a read past the end of a buffer stop the thread, even if its value is dropped.
    let next = min(j + 1u, end - 1u);
    hits |= hit(own, j, select(bit, 0u, j == i)) | hit(own, next, select(2u * bit, 0u, next == i || next == j));
    bit *= 4u;
  }
  return hits;
}

fn firstHit(hits: u32) -> u32 {
  return countOneBits(~hits & (hits - 1u));
}
