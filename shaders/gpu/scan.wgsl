// Exclusive prefix sum, in place. Each workgroup scans one block and reports its total; the totals are scanned in the
// same way and added back. No workgroup waits for another, which WebGPU does not allow.

struct Scan {
  length: u32,
}

@group(0) @binding(0) var<uniform> scan: Scan;
@group(0) @binding(1) var<storage, read_write> values: array<u32>;
@group(0) @binding(2) var<storage, read_write> blockTotals: array<u32>;

const TEAM = 8u;

var<workgroup> laneTotals: array<u32, WORKGROUP_SIZE>;
var<workgroup> teamTotals: array<u32, WORKGROUP_SIZE / TEAM>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn scanBlocks(thread: Thread) {
  let first = threadIndex(thread) * VALUES_PER_THREAD;
  let end = min(first + VALUES_PER_THREAD, scan.length);
  let team = thread.lane / TEAM;

  var own = 0u;
  for (var i = first; i < end; i++) { own += values[i]; }
  laneTotals[thread.lane] = own;
  workgroupBarrier();

  var before = 0u;
  for (var lane = team * TEAM; lane < thread.lane; lane++) { before += laneTotals[lane]; }
  if (thread.lane % TEAM == TEAM - 1u) { teamTotals[team] = before + own; }
  workgroupBarrier();

  for (var earlier = 0u; earlier < team; earlier++) { before += teamTotals[earlier]; }
  if (thread.lane == WORKGROUP_SIZE - 1u) { blockTotals[groupIndex(thread.group, thread.groups)] = before + own; }
  for (var i = first; i < end; i++) {
    let value = values[i];
    values[i] = before;
    before += value;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn addEarlierBlocks(thread: Thread) {
  let group = groupIndex(thread.group, thread.groups);
  let first = group * WORKGROUP_SIZE * VALUES_PER_THREAD;
  let end = min(first + WORKGROUP_SIZE * VALUES_PER_THREAD, scan.length);
  let before = blockTotals[group];
  for (var i = first + thread.lane; i < end; i += WORKGROUP_SIZE) { values[i] += before; }
}
