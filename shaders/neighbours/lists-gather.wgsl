@group(0) @binding(0) var<storage> lists: array<u32>;

fn pairsIn(own: Member, j: u32, hop: u32) -> Sum {
  let second = sampleAt(j + hop);
  // An empty half of a word is put out of reach, which costs less than a branch.
  var offset = offsetBetween(own.point, second.xy);
  offset.x = select(offset.x, 2.0, hop == 0u);
  return addSums(pairWith(own, sampleAt(j)), pair(own.state, stateIn(second), offset));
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
    countHit(2u * k);
    if (word > indexMask) { countHit(2u * k + 1u); }
  }
  countPairTests(2u * words);
  countWordsRead(1u + words);
  return sum;
}
