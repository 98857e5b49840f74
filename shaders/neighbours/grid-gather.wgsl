fn pointAt(j: u32) -> vec2u {
  return samples[j].xy;
}

fn sumOverNeighbours(i: u32, own: Member) -> Sum {
  let cell = cellOf(i);
  var sum = Sum();
  for (var k = 0u; k < RANGES; k++) {
    let range = rangeAround(cell, k);
    for (var first = range.x; first < range.y; first += BATCH_OF_TESTS) {
      for (var hits = hitsAmong(i, own.point, first, range.y); hits != 0u; hits &= hits - 1u) {
        let other = samples[first + firstHit(hits)];
        sum = addSums(sum, pair(own.state, stateIn(other), offsetBetween(own.point, other.xy)));
      }
    }
  }
  return sum;
}
