// Thread compaction (Köster 2023, §6.2): a workgroup hands the selected among its own particles to its first lanes, so
// that whole warps are left with nothing to do. A bit for each lane makes the scan a count of bits.

var<workgroup> passing: array<atomic<u32>, WORKGROUP_SIZE / 32u>;

// Where the bit is that has `rank` set bits below it.
fn bitOfRank(bits: u32, rank: u32) -> u32 {
  var bit = 0u;
  for (var half = 16u; half > 0u; half /= 2u) {
    if (countOneBits(bits << (32u - bit - half)) <= rank) { bit += half; }
  }
  return bit;
}

fn selectedParticle(thread: Thread) -> u32 {
  let own = threadIndex(thread);
  let bit = u32(own < grid.particles && takesPart(own)) << (thread.lane % 32u);
  for (var word = 0u; word < WORKGROUP_SIZE / 32u; word++) {
    let bits = pooledBits(select(0u, bit, word == thread.lane / 32u));
    if (bits != 0u) {
      atomicOr(&passing[word], bits);
      countAtomics(1u);
    }
  }
  workgroupBarrier();
  countBarriers(1u);

  var rank = thread.lane;
  for (var word = 0u; word < WORKGROUP_SIZE / 32u; word++) {
    let bits = atomicLoad(&passing[word]);
    if (rank < countOneBits(bits)) { return own - thread.lane + 32u * word + bitOfRank(bits, rank); }
    rank -= countOneBits(bits);
  }
  return NOBODY;
}
