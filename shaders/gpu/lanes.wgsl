// What the lanes of a workgroup do together, on a device without subgroups. All of them must make each call.

const LANE_SCAN_BARRIERS = 2u;
const TEAM = 8u;

var<workgroup> laneTotals: array<u32, WORKGROUP_SIZE>;
var<workgroup> teamTotals: array<u32, WORKGROUP_SIZE / TEAM>;

// An exclusive prefix sum. It holds LANE_SCAN_BARRIERS barriers.
fn sumOfEarlierLanes(lane: u32, own: u32) -> u32 {
  let team = lane / TEAM;
  laneTotals[lane] = own;
  workgroupBarrier();

  var before = 0u;
  for (var other = team * TEAM; other < lane; other++) { before += laneTotals[other]; }
  if (lane % TEAM == TEAM - 1u) { teamTotals[team] = before + own; }
  workgroupBarrier();

  for (var earlier = 0u; earlier < team; earlier++) { before += teamTotals[earlier]; }
  return before;
}

// What a lane should put into an atomic that all share. Here no lanes are pooled, so each gives its own.
fn pooledSum(own: u32) -> u32 {
  return own;
}

fn pooledBits(own: u32) -> u32 {
  return own;
}
