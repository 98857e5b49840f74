@group(0) @binding(0) var<storage> points: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> lists: array<u32>;

// Words beyond the capacity are counted but not written.
fn writeWord(i: u32, k: u32, word: u32, capacity: u32, stride: u32) {
  if (k <= capacity) { lists[k * stride + i] = word; }
}

fn hit(own: vec2u, j: u32, bit: u32) -> u32 {
  countPairTest();
  return select(0u, bit, inReach(offsetBetween(own, points[j])));
}

// One bit for each neighbour among up to 32 particles. Only a sixth of them are in reach, so testing them all before
// listing any keeps the lanes of a warp together.
fn hitsAmong(i: u32, own: vec2u, first: u32, end: u32) -> u32 {
  var hits = 0u;
  var bit = 1u;
  for (var j = first; j < end; j += 2u) {
    hits |= hit(own, j, select(bit, 0u, j == i)) | hit(own, j + 1u, select(2u * bit, 0u, j + 1u == i || j + 1u == end));
    bit *= 4u;
  }
  return hits;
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
    for (var first = range.x; first < range.y; first += 32u) {
      for (var hits = hitsAmong(i, own, first, min(first + 32u, range.y)); hits != 0u; hits &= hits - 1u) {
        let j = first + countOneBits(~hits & (hits - 1u));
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
