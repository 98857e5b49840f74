// The plainest walk of the grid around one particle, which strategies fall back on when they overflow.

// A sample, unpacked once for all of its pairs.
struct Member {
  point: vec2u,
  state: State,
}

fn memberOf(sample: Sample) -> Member {
  return Member(sample.xy, stateIn(sample));
}

fn sumOverGrid(i: u32, own: Member, cell: u32) -> Sum {
  var sum = Sum();
  for (var k = 0u; k < RANGES; k++) {
    let range = rangeAround(cell, k);
    for (var j = range.x; j < range.y; j++) {
      let other = samples[j];
      let offset = offsetBetween(own.point, other.xy);
      countPairTest();
      if (inReach(offset) && j != i) { sum = addSums(sum, pair(own.state, stateIn(other), offset)); }
    }
  }
  return sum;
}
