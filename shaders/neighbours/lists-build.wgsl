// The first pass of a step writes each particle's list as it goes. The strategy supplies `rangeToSearch`, and
// `likelyHits` for the batches from `firstBatchOf` a range on.

@group(0) @binding(0) var<storage, read_write> lists: array<u32>;

// Words beyond the capacity are counted but not written.
fn writeWord(i: u32, k: u32, word: u32, capacity: u32, stride: u32) {
  if (k <= capacity) { lists[k * stride + i] = word; }
}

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
        if (!inReach(offsetBetween(own.point, other.xy))) { continue; }
        sum = addSums(sum, pairWith(own, other));

        let hop = j - waiting;
        let fits = waiting != NOBODY && hop <= longestHop;
        if (waiting != NOBODY) {
          words++;
          writeWord(i, words, waiting + select(0u, hop * hopUnit, fits), capacity, stride);
        }
        waiting = select(j, NOBODY, fits);
      }
    }
  }
  if (waiting != NOBODY) {
    words++;
    writeWord(i, words, waiting, capacity, stride);
  }
  lists[i] = select(words, OVERFLOWED + cell, words > capacity);
  return sum;
}
