@group(0) @binding(0) var<storage> clusterLists: array<u32>;

fn readBits(stream: ptr<function, Stream>, bits: u32) -> u32 {
  var value = (*stream).pending;
  if ((*stream).pendingBits < bits) {
    (*stream).words++;
    let word = clusterLists[(*stream).start + (*stream).words];
    countWordsRead(1u);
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
  countWordsRead(6u);
  let apart = abs(sorted[i].position - sorted[j].position) * grid.ticksPerMetre;
  return all(apart < vec3f(2.0 * TICKS_PER_RADIUS));
}

// Each half of the workgroup is a tile of pairs, a cluster by a source, and serves four of the clusters.
const TILE = CLUSTER_SIZE * SOURCE_SIZE;
const SERVED = 4u;

var<workgroup> selectedClusters: atomic<u32>;
var<workgroup> laneSums: array<Terms, WORKGROUP_SIZE>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn eachList(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let list = groupIndex(group, groups);
  if (list * WORKGROUP_SIZE >= grid.particles) { return; }
  startCounting(lane);
  let i = list * WORKGROUP_SIZE + lane;
  let selected = i < grid.particles && takesPart(i);
  let clusters = pooledBits(u32(selected) << (lane / CLUSTER_SIZE));
  if (clusters != 0u) {
    atomicOr(&selectedClusters, clusters);
    countAtomics(1u);
  }
  workgroupBarrier();
  let wanted = atomicLoad(&selectedClusters);

  let last = grid.particles - 1u;
  let inSource = lane % TILE / CLUSTER_SIZE;
  let firstTarget = i - inSource * CLUSTER_SIZE;
  var targets: array<Sample, SERVED>;
  for (var c = 0u; c < SERVED; c++) { targets[c] = sampleAt(min(firstTarget + c * CLUSTER_SIZE, last)); }

  var stream = streamOf(list);
  let entries = clusterLists[stream.start];
  var sums: array<Sum, SERVED>;
  var source = 0xffffffffu;
  for (var entry = 0u; entry < select(entries, 0u, entries == OVERFLOWED || wanted == 0u); entry++) {
    let mask = ((readBits(&stream, MASK_BITS) & wanted) >> (lane / TILE * SERVED)) % (1u << SERVED);
    source += readDifference(&stream);
    if (mask == 0u) { continue; }
    let j = source * SOURCE_SIZE + inSource;
    let other = sampleAt(min(j, last));
    for (var c = 0u; c < SERVED; c++) {
      if ((mask & (1u << c)) == 0u) { continue; }
      let own = firstTarget + c * CLUSTER_SIZE;
      countPairTests(1u);
      if (inReach(offsetBetween(targets[c].xy, other.xy)) && j != own && max(j, own) <= last && isTrulyNear(own, j)) {
        countHitOfLastTest();
        sums[c] = addSums(sums[c], pairWith(memberOf(targets[c]), other));
      }
    }
  }

  // Four lanes hold a part of each particle's sum, and the lane of the particle's own index adds them up.
  var sum = Sum();
  for (var c = 0u; c < SERVED; c++) {
    laneSums[lane] = termsOf(sums[c]);
    workgroupBarrier();
    if (c == inSource) {
      for (var part = 0u; part < SOURCE_SIZE; part++) { sum = addSums(sum, sumOf(laneSums[lane + (part - c) * CLUSTER_SIZE])); }
    }
    workgroupBarrier();
  }
  countBarriers(1u + 2u * SERVED);

  if (selected) {
    let own = memberOf(targets[inSource]);
    if (entries == OVERFLOWED) { sum = sumOverGrid(i, own, cellOf(i)); }
    finish(i, own.point, sum);
  }
  reportCounts();
}
