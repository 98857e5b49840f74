@group(0) @binding(0) var<storage> points: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> lists: array<u32>;

// Words beyond the capacity are counted but not written, which tells the passes to walk the grid instead.
fn writeWord(i: u32, k: u32, word: u32, sizes: vec2u) {
  if (k <= sizes.x) { lists[k * sizes.y + i] = word; }
}

// One bit for each of up to 32 particles from `first`. Only a sixth of them are in reach, so testing them all before
// listing any keeps the lanes of a warp together.
fn hitsAmong(own: vec2u, first: u32, end: u32) -> u32 {
  var hits = 0u;
  for (var j = first; j < end; j++) {
    countPairTest();
    hits |= u32(inReach(offsetBetween(own, points[j]))) << (j - first);
  }
  return hits;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn build(thread: Thread) {
  startCounting();
  let i = threadIndex(thread);
  let sizes = vec2u(listLayout.capacity, grid.particles);
  if (i >= sizes.y) { return; }
  let own = points[i];
  let cell = cellOf(i);
  let indexBits = listLayout.indexBits;
  var words = 0u;
  var waiting = NOBODY;

  for (var k = 0u; k < RANGES; k++) {
    let range = rangeAround(cell, k);
    for (var first = range.x; first < range.y; first += 32u) {
      let itself = select(0u, 1u << (i - first), i - first < 32u);
      for (var hits = hitsAmong(own, first, min(first + 32u, range.y)) & ~itself; hits != 0u; hits &= hits - 1u) {
        let j = first + firstTrailingBit(hits);
        let hop = j - waiting;
        let fits = waiting != NOBODY && hop <= (0xffffffffu >> indexBits);
        if (waiting != NOBODY) {
          words++;
          writeWord(i, words, waiting | select(0u, hop << indexBits, fits), sizes);
        }
        waiting = select(j, NOBODY, fits);
      }
    }
  }
  if (waiting != NOBODY) {
    words++;
    writeWord(i, words, waiting, sizes);
  }
  lists[i] = words;
  reportPairTests(thread.lane);
}
