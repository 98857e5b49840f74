// Hands the kept hits to the first pass, and leaves the masks clear for the next search.

@group(0) @binding(0) var<storage, read_write> masks: array<u32>;

fn rangeToSearch(cell: u32, k: u32, within: vec3f) -> vec2u {
  return countedRange(cell, k);
}

fn firstBatchOf(range: vec2u) -> u32 {
  return range.x;
}

fn likelyHits(i: u32, own: vec2u, k: u32, range: vec2u, first: u32) -> u32 {
  let word = (first - range.x) / BATCH_OF_TESTS;
  // Beyond the masks, any particle may be one.
  if (word >= MASK_WORDS) {
    let count = min(range.y - first, BATCH_OF_TESTS);
    countPairTests(count);
    return 0xffffffffu >> (32u - count);
  }
  let hits = masks[maskAddress(i, k, word)];
  masks[maskAddress(i, k, word)] = 0u;
  countWordsRead(1u);
  countPairTests(countOneBits(hits));
  return hits;
}
