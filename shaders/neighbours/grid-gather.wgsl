fn hit(own: vec2u, j: u32, bit: u32) -> u32 {
  countPairTests(1u);
  countWordsRead(2u);
  return select(0u, bit, inReach(offsetBetween(own, samples[j].xy)));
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

fn sumOverNeighbours(i: u32, own: Member) -> Sum {
  let cell = cellOf(i);
  var sum = Sum();
  for (var k = 0u; k < RANGES; k++) {
    let range = countedRange(cell, k);
    var turn = firstTurnOf(k);
    for (var first = range.x; first < range.y; first += BATCH_OF_TESTS) {
      for (var hits = hitsAmong(i, own.point, first, range.y); hits != 0u; hits &= hits - 1u) {
        sum = addSums(sum, pairWith(own, sampleAt(first + firstHit(hits))));
        countHit(turn);
        turn++;
      }
    }
  }
  return sum;
}
