@group(0) @binding(0) var<storage> clusterLists: array<u32>;

fn readBits(stream: ptr<function, Stream>, bits: u32) -> u32 {
  var value = (*stream).pending;
  if ((*stream).pendingBits < bits) {
    (*stream).words++;
    let word = clusterLists[addressOf((*stream).cluster, (*stream).words)];
    value |= word << (*stream).pendingBits;
    (*stream).pending = word >> (bits - (*stream).pendingBits);
    (*stream).pendingBits += 32u - bits;
  } else {
    (*stream).pending >>= bits;
    (*stream).pendingBits -= bits;
  }
  return value & ((1u << bits) - 1u);
}

fn readDifference(stream: ptr<function, Stream>) -> u32 {
  if (readBits(stream, 1u) == 0u) { return 1u; }
  let nibble = readBits(stream, 4u);
  if (nibble >= 8u) { return nibble - 6u; }
  return readBits(stream, 4u * (nibble + 1u));
}

// A cluster can span distant cells, whose points wrap onto each other. So a pair that seems to be in reach is
// checked against the whole positions.
fn isTrulyNear(i: u32, j: u32) -> bool {
  let apart = abs(sorted[i].position - sorted[j].position) * grid.ticksPerMetre;
  return all(apart < vec3f(2.0 * TICKS_PER_RADIUS));
}

fn sumOverNeighbours(i: u32, own: Member) -> Sum {
  var stream = Stream(i / CLUSTER_SIZE, 0u, 0u, 0u);
  let entries = clusterLists[stream.cluster];
  if (entries == OVERFLOWED) { return sumOverGrid(i, own, cellOf(i)); }
  var sum = Sum();
  var source = 0xffffffffu;
  for (var entry = 0u; entry < entries; entry++) {
    source += readDifference(&stream);
    for (var j = source * SOURCE_SIZE; j < min((source + 1u) * SOURCE_SIZE, grid.particles); j++) {
      let other = samples[j];
      let offset = offsetBetween(own.point, other.xy);
      countPairTest();
      if (inReach(offset) && j != i && isTrulyNear(i, j)) { sum = addSums(sum, pair(own.state, stateIn(other), offset)); }
    }
  }
  return sum;
}
