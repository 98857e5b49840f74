@group(0) @binding(0) var<storage> points: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> clusterLists: array<u32>;

fn flush(stream: ptr<function, Stream>) {
  (*stream).words++;
  if ((*stream).words <= clusterLayout.capacity) {
    clusterLists[addressOf((*stream).cluster, (*stream).words)] = (*stream).pending;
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

// Of all the ranges around the members' cells, the first that reaches beyond `done`.
fn nextRange(members: vec2u, done: u32) -> vec2u {
  var next = vec2u(NOBODY);
  var member = members.x;
  while (member < members.y) {
    let cell = cellOf(member);
    for (var k = 0u; k < RANGES; k++) {
      var range = rangeAround(cell, k);
      range.x = max(range.x, done);
      if (range.x < range.y && range.x < next.x) { next = range; }
    }
    member = max(member + 1u, particlesIn(cell).y);
  }
  return next;
}

fn reachesAny(members: vec2u, j: u32) -> bool {
  let other = points[j];
  for (var i = members.x; i < members.y; i++) {
    countPairTest();
    if (inReach(offsetBetween(points[i], other))) { return true; }
  }
  return false;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn build(thread: Thread) {
  startCounting();
  let cluster = threadIndex(thread);
  if (cluster * CLUSTER_SIZE >= grid.particles) { return; }
  let members = vec2u(cluster * CLUSTER_SIZE, min((cluster + 1u) * CLUSTER_SIZE, grid.particles));
  var stream = Stream(cluster, 0u, 0u, 0u);
  var entries = 0u;
  var lastSource = 0xffffffffu;

  for (var range = nextRange(members, 0u); range.x != NOBODY; range = nextRange(members, range.y)) {
    for (var j = range.x; j < range.y; j++) {
      let source = j / SOURCE_SIZE;
      if (source == lastSource || !reachesAny(members, j)) { continue; }
      writeDifference(&stream, source - lastSource);
      lastSource = source;
      entries++;
    }
  }
  if (stream.pendingBits > 0u) { flush(&stream); }
  clusterLists[cluster] = select(entries, OVERFLOWED, stream.words > clusterLayout.capacity);
  reportPairTests(thread.lane);
}
