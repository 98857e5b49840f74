// The first pass of a step writes each particle's list as it goes. The strategy supplies `rangeToSearch`, and
// `likelyHits` for the batches from `firstBatchOf` a range on.

@group(0) @binding(0) var<storage, read_write> lists: array<u32>;

fn sumOverNeighbours(i: u32, own: Member) -> Sum {
  let position = sorted[i].position;
  let cell = cellAt(position);
  let within = placeInCell(position);
  let stride = grid.particles;
  let capacity = listLayout.capacity;
  let hopUnit = 1u << listLayout.indexBits;
  let longestHop = 0xffffffffu >> listLayout.indexBits;
  var words = 0u;
  var waiting = NOBODY;
  var sum = Sum();

  for (var k = 0u; k < RANGES; k++) {
    let range = rangeToSearch(cell, k, within);
    var turn = firstTurnOf(k);
    for (var first = firstBatchOf(range); first < range.y; first += BATCH_OF_TESTS) {
      let itself = select(0u, 1u << (i - first), i - first < BATCH_OF_TESTS);
      for (var hits = likelyHits(i, own.point, k, range, first) & ~itself; hits != 0u; hits &= hits - 1u) {
        let j = first + firstHit(hits);
        let other = sampleAt(j);
        countHit(turn);
        turn++;
        let offset = offsetBetween(own.point, other.xy);
        // The few that are out of reach add nothing, which costs less than a branch.
        let near = inReach(offset);
        sum = addSums(sum, pair(own.state, stateIn(other), offset));

        let hop = j - waiting;
        let completes = near & (waiting != NOBODY);
        let fits = completes & (hop <= longestHop);
        words += u32(completes);
        // Words beyond the capacity are counted but not written.
        if (completes & (words <= capacity)) { lists[words * stride + i] = waiting + select(0u, hop * hopUnit, fits); }
        waiting = select(select(waiting, j, near), NOBODY, fits);
      }
    }
  }
  words += u32(waiting != NOBODY);
  if (waiting != NOBODY && words <= capacity) { lists[words * stride + i] = waiting; }
  lists[i] = select(words, OVERFLOWED + cell, words > capacity);
  return sum;
}
