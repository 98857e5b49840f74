@group(0) @binding(0) var<storage> points: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> lists: array<u32>;

// Words beyond the capacity are counted but not written.
fn writeWord(i: u32, k: u32, word: u32, capacity: u32, stride: u32) {
  if (k <= capacity) { lists[k * stride + i] = word; }
}

fn pointAt(j: u32) -> vec2u {
  return points[j];
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn build(thread: Thread) {
  startCounting();
  let i = threadIndex(thread);
  let stride = grid.particles;
  if (i >= stride) { return; }
  let own = points[i];
  let cell = cellOf(i);
  let capacity = listLayout.capacity;
  let hopUnit = 1u << listLayout.indexBits;
  let longestHop = 0xffffffffu >> listLayout.indexBits;
  var words = 0u;
  var waiting = NOBODY;

  for (var k = 0u; k < RANGES; k++) {
    let range = rangeAround(cell, k);
    for (var first = range.x; first < range.y; first += BATCH_OF_TESTS) {
      for (var hits = hitsAmong(i, own, first, range.y); hits != 0u; hits &= hits - 1u) {
        let j = first + firstHit(hits);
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
  reportPairTests(thread.lane);
}
