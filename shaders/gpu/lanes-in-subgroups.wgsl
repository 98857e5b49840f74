// The functions of lanes.wgsl, with subgroups. WGSL does not say how many lanes a subgroup has, or which.

enable subgroups;

const LANE_SCAN_BARRIERS = 1u;

var<workgroup> laneTotals: array<u32, WORKGROUP_SIZE>;

fn sumOfEarlierLanes(lane: u32, own: u32) -> u32 {
  laneTotals[lane] = own;
  workgroupBarrier();

  // The members of a subgroup share out the lanes before their lowest. All take as many turns, so they stay together.
  let lowest = subgroupMin(lane);
  let rank = subgroupExclusiveAdd(1u);
  let members = subgroupAdd(1u);
  var share = 0u;
  for (var first = 0u; first < lowest; first += members) { share += select(0u, laneTotals[first + rank], first + rank < lowest); }
  var before = subgroupAdd(share);

  // The subgroup's own scan serves only if its members are consecutive lanes, in order.
  let inSubgroup = subgroupExclusiveAdd(own);
  if (subgroupAll(lane == lowest + rank)) {
    before += inSubgroup;
  } else {
    for (var other = lowest; other < lane; other++) { before += laneTotals[other]; }
  }
  return before;
}

// One lane gets the whole of its subgroup's, and the others get 0.
fn pooledSum(own: u32) -> u32 {
  return select(0u, subgroupAdd(own), subgroupElect());
}

fn pooledBits(own: u32) -> u32 {
  return select(0u, subgroupOr(own), subgroupElect());
}
