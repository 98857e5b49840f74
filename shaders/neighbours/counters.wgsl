// Counts work in a way that does not depend on the adapter. Lanes are taken to run in warps of 32, each of which lasts as
// long as its busiest lane.

struct Counters {
  // Each is a low and a high word.
  pairTests: array<atomic<u32>, 2>,
  laneSlots: array<atomic<u32>, 2>,
}

@group(0) @binding(0) var<storage, read_write> counters: Counters;

const NOTIONAL_WARP = 32u;

var<private> ownPairTests: u32;
var<workgroup> busiestInWarp: array<atomic<u32>, WORKGROUP_SIZE / NOTIONAL_WARP>;

// For kernels with no barrier of their own, in which SwiftShader clears workgroup memory again for each subgroup.
fn startCounting() {
  workgroupBarrier();
}

fn countPairTest() {
  ownPairTests++;
}

fn reportPairTests(lane: u32) {
  let busiest = atomicMax(&busiestInWarp[lane / NOTIONAL_WARP], ownPairTests);
  let slots = NOTIONAL_WARP * (max(ownPairTests, busiest) - busiest);
  if (atomicAdd(&counters.pairTests[0], ownPairTests) > ~ownPairTests) { atomicAdd(&counters.pairTests[1], 1u); }
  if (atomicAdd(&counters.laneSlots[0], slots) > ~slots) { atomicAdd(&counters.laneSlots[1], 1u); }
}
