@group(0) @binding(0) var<storage> lists: array<u32>;

fn pairWith(own: Sample, j: u32) -> Sum {
  let other = samples[j];
  countPairTest();
  return pair(own, other, offsetBetween(own.xy, other.xy));
}

fn sumOverNeighbours(i: u32, own: Sample) -> Sum {
  let words = lists[i];
  if (words > listLayout.capacity) { return sumOverGrid(i, own); }
  let stride = grid.particles;
  let indexBits = listLayout.indexBits;
  var sum = Sum();
  for (var k = 1u; k <= words; k++) {
    let word = lists[k * stride + i];
    let hop = word >> indexBits;
    let j = word - (hop << indexBits);
    sum = addSums(sum, pairWith(own, j));
    if (hop != 0u) { sum = addSums(sum, pairWith(own, j + hop)); }
  }
  return sum;
}
