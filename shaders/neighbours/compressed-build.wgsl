@group(0) @binding(0) var<storage> points: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> clusterLists: array<u32>;

fn flush(stream: ptr<function, Stream>) {
  (*stream).words++;
  if ((*stream).words <= clusterLayout.capacity) {
    clusterLists[(*stream).start + (*stream).words] = (*stream).pending;
  }
}

fn writeBits(stream: ptr<function, Stream>, value: u32, bits: u32) {
  (*stream).pending |= value << (*stream).pendingBits;
  (*stream).pendingBits += bits;
  if ((*stream).pendingBits >= 32u) {
    flush(stream);
    (*stream).pendingBits -= 32u;
    (*stream).pending = value >> (bits - (*stream).pendingBits);
  }
}

fn writeDifference(stream: ptr<function, Stream>, difference: u32) {
  let nibbles = firstLeadingBit(difference) / 4u + 1u;
  var code = vec2u(1u | ((nibbles - 1u) << 1u) | (difference << 5u), 5u + 4u * nibbles);
  if (difference < 10u) { code = vec2u(1u | ((difference + 6u) << 1u), 5u); }
  if (difference == 1u) { code = vec2u(0u, 1u); }
  writeBits(stream, code.x, code.y);
}

// Sources are found in any order, so the workgroup marks them in a window, which it moves along the particles.
const WINDOW = 1024u;

// A byte for each source in the window, and a bit for each of those that is not zero.
var<workgroup> masks: array<atomic<u32>, WINDOW / 4u>;
var<workgroup> marked: array<atomic<u32>, WINDOW / 32u>;
// The complement of the first candidate beyond the window, so that 0 is none.
var<workgroup> beyond: atomic<u32>;
var<workgroup> nextWindow: u32;

// `window` is in particles.
fn markSources(i: u32, cluster: u32, window: vec2u) {
  let own = points[i];
  let cell = cellOf(i);
  var next = NOBODY;
  for (var k = 0u; k < RANGES; k++) {
    let range = rangeAround(cell, k);
    countWordsRead(2u);
    if (max(range.x, window.y) < range.y) { next = min(next, max(range.x, window.y)); }
    for (var j = max(range.x, window.x); j < min(range.y, window.y); j++) {
      countPairTests(1u);
      countWordsRead(2u);
      if (!inReach(offsetBetween(own, points[j]))) { continue; }
      let source = (j - window.x) / SOURCE_SIZE;
      atomicOr(&masks[source / 4u], 1u << (8u * (source % 4u) + cluster));
      atomicOr(&marked[source / 32u], 1u << (source % 32u));
      countAtomics(2u);
      j |= SOURCE_SIZE - 1u;
    }
  }
  atomicMax(&beyond, ~next);
  countAtomics(1u);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn build(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let list = groupIndex(group, groups);
  if (list * WORKGROUP_SIZE >= grid.particles) { return; }
  startCounting(lane);
  let i = list * WORKGROUP_SIZE + lane;
  var stream = streamOf(list);
  var entries = 0u;
  var lastSource = 0xffffffffu;

  // The first window is empty, and only finds where the next begins.
  for (var window = vec2u(); window.x != NOBODY;) {
    if (i < grid.particles) { markSources(i, lane / CLUSTER_SIZE, window); }
    workgroupBarrier();
    if (lane == 0u) {
      for (var word = 0u; word < WINDOW / 32u; word++) {
        for (var bits = atomicExchange(&marked[word], 0u); bits != 0u; bits &= bits - 1u) {
          let inWindow = 32u * word + firstTrailingBit(bits);
          let shift = 8u * (inWindow % 4u);
          writeBits(&stream, (atomicAnd(&masks[inWindow / 4u], ~(255u << shift)) >> shift) & 255u, MASK_BITS);
          let source = window.x / SOURCE_SIZE + inWindow;
          writeDifference(&stream, source - lastSource);
          lastSource = source;
          entries++;
        }
      }
      nextWindow = ~atomicExchange(&beyond, 0u);
    }
    let next = workgroupUniformLoad(&nextWindow);
    countBarriers(2u);
    window = select(next / SOURCE_SIZE * SOURCE_SIZE + vec2u(0u, WINDOW * SOURCE_SIZE), vec2u(NOBODY), next == NOBODY);
  }

  if (lane == 0u) {
    if (stream.pendingBits > 0u) { flush(&stream); }
    clusterLists[stream.start] = select(entries, OVERFLOWED, stream.words > clusterLayout.capacity);
    countAtomics(entries);
  }
  reportCounts();
}
