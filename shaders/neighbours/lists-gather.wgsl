@group(0) @binding(0) var<storage> lists: array<u32>;

fn pairWith(own: Member, j: u32, real: bool) -> Sum {
  let other = samples[j];
  countPairTest();
  // An empty half of a word is put out of reach, which costs less than a branch.
  return pair(own.state, stateIn(other), offsetBetween(own.point, other.xy) + vec3f(select(4.0, 0.0, real), 0.0, 0.0));
}

fn sumOverNeighbours(i: u32, own: Member) -> Sum {
  let words = lists[i];
  if (words > listLayout.capacity) { return sumOverGrid(i, own); }
  let stride = grid.particles;
  let indexBits = listLayout.indexBits;
  var sum = Sum();
  for (var k = 1u; k <= words; k++) {
    let word = lists[k * stride + i];
    let hop = word >> indexBits;
    let j = word - (hop << indexBits);
    sum = addSums(sum, addSums(pairWith(own, j, true), pairWith(own, j + hop, hop != 0u)));
  }
  return sum;
}
