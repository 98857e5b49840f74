// Walks the grid around one particle. It is the `grid` strategy, and what the others fall back on.

fn sumOverRange(i: u32, own: Sample, range: vec2u, sumSoFar: Sum) -> Sum {
  var sum = sumSoFar;
  for (var j = range.x; j < range.y; j++) {
    let other = samples[j];
    let offset = offsetBetween(own.xy, other.xy);
    countPairTest();
    if (inReach(offset) && j != i) { sum = addSums(sum, pair(own, other, offset)); }
  }
  return sum;
}

fn sumOverGrid(i: u32, own: Sample) -> Sum {
  let cell = cellOf(i);
  var sum = Sum();
  for (var k = 0u; k < RANGES; k++) { sum = sumOverRange(i, own, rangeAround(cell, k), sum); }
  return sum;
}
