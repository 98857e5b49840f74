@group(0) @binding(0) var<storage> points: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> lists: array<u32>;

// Words beyond the capacity are counted but not written, which tells the passes to walk the grid instead.
fn writeWord(i: u32, k: u32, word: u32) {
  if (k <= listLayout.capacity) { lists[k * grid.particles + i] = word; }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn build(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  let own = points[i];
  let cell = cellOf(i);
  let longestHop = 0xffffffffu >> listLayout.indexBits;
  var words = 0u;
  var waiting = NOBODY;

  for (var k = 0u; k < RANGES; k++) {
    let range = rangeAround(cell, k);
    for (var j = range.x; j < range.y; j++) {
      countPairTest();
      if (!inReach(offsetBetween(own, points[j])) || j == i) { continue; }
      if (waiting == NOBODY) {
        waiting = j;
        continue;
      }
      let hop = j - waiting;
      let fits = hop <= longestHop;
      words++;
      writeWord(i, words, waiting | select(0u, hop << listLayout.indexBits, fits));
      waiting = select(j, NOBODY, fits);
    }
  }
  if (waiting != NOBODY) {
    words++;
    writeWord(i, words, waiting);
  }
  lists[i] = words;
  reportPairTests(thread.lane);
}
