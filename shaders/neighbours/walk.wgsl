// The plainest walk of the grid around one particle, which strategies fall back on when they overflow.

// A sample, unpacked once for all of its pairs.
struct Member {
  point: vec2u,
  state: State,
}

fn memberOf(sample: Sample) -> Member {
  return Member(sample.xy, stateIn(sample));
}

fn sampleAt(j: u32) -> Sample {
  countWordsRead(SAMPLE_WORDS);
  return samples[j];
}

fn pairWith(own: Member, other: Sample) -> Sum {
  return pair(own.state, stateIn(other), offsetBetween(own.point, other.xy));
}

fn countedRange(cell: u32, k: u32) -> vec2u {
  countWordsRead(2u);
  return rangeAround(cell, k);
}

fn sumOverGrid(i: u32, own: Member, cell: u32) -> Sum {
  var sum = Sum();
  for (var k = 0u; k < RANGES; k++) {
    let range = countedRange(cell, k);
    for (var j = range.x; j < range.y; j++) {
      let other = sampleAt(j);
      countPairTests(1u);
      if (inReach(offsetBetween(own.point, other.xy)) && j != i) {
        countHitOfLastTest();
        sum = addSums(sum, pairWith(own, other));
      }
    }
  }
  return sum;
}
