@group(0) @binding(0) var<storage> lists: array<u32>;

fn pairsIn(own: Member, j: u32, hop: u32) -> Sum {
  let first = samples[j];
  let second = samples[j + hop];
  // An empty half of a word is put out of reach, which costs less than a branch.
  var offset = offsetBetween(own.point, second.xy);
  offset.x = select(offset.x, 2.0, hop == 0u);
  countPairTest();
  countPairTest();
  return addSums(pair(own.state, stateIn(first), offsetBetween(own.point, first.xy)), pair(own.state, stateIn(second), offset));
}

fn sumOverNeighbours(i: u32, own: Member) -> Sum {
  let words = lists[i];
  if (words >= OVERFLOWED) { return sumOverGrid(i, own, words - OVERFLOWED); }
  let stride = grid.particles;
  let indexBits = listLayout.indexBits;
  let indexMask = (1u << indexBits) - 1u;
  var sum = Sum();
  for (var k = 1u; k <= words; k++) {
    let word = lists[k * stride + i];
    sum = addSums(sum, pairsIn(own, word & indexMask, word >> indexBits));
  }
  return sum;
}
