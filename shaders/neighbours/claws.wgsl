// CLAWS (Groß, Köster and Krüger 2020): a workgroup for each cell. The cell's own particles wait in workgroup memory
// while warps stream the ranges around it past them. Its three parts can each be turned off:
//   RANGES = 9     rows of three cells are one range (§3.3)
//   BALANCE        warps are shared among the ranges by their load (§3.4)
//   COMMUTATIVE    a pair is visited once, from its lower index, and added to both particles (§3.1)
// The warps are logical: nothing here depends on the hardware's subgroup size.

const WARPS = select(32u, 16u, RANGES == 9);
const WARP_SIZE = WORKGROUP_SIZE / WARPS;
const BATCH = 32u;

// Where a warp's first lane starts and stops, and how far each lane strides.
struct Assignment {
  first: u32,
  end: u32,
  stride: u32,
}

var<workgroup> ranges: array<vec2u, RANGES>;
var<workgroup> assignments: array<Assignment, WARPS>;
var<workgroup> batch: array<Member, BATCH>;
var<workgroup> batchSelected: array<bool, BATCH>;
var<workgroup> batchSums: array<FixedSum, BATCH>;

// Every range that is not empty gets one warp, and the spare warps follow the load. Rounding the running total, not each
// share, hands out all of them (Algorithm 2).
fn warpsFor(k: u32) -> vec2u {
  if (!BALANCE) { return vec2u(k, k + 1u); }
  var total = vec2u();
  var before = vec2u();
  var through = vec2u();
  for (var other = 0u; other < RANGES; other++) {
    let load = ranges[other].y - ranges[other].x;
    if (other == k) { before = total; }
    total += vec2u(u32(load > 0u), load);
    if (other == k) { through = total; }
  }
  let spare = WARPS - total.x;
  return vec2u(before.x, through.x) + spare * vec2u(before.y, through.y) / total.y;
}

fn schedule(k: u32) {
  let warps = warpsFor(k);
  for (var warp = warps.x; warp < warps.y; warp++) {
    assignments[warp] = Assignment(ranges[k].x + (warp - warps.x) * WARP_SIZE, ranges[k].y, (warps.y - warps.x) * WARP_SIZE);
  }
}

fn addToBatch(slot: u32, sum: Sum) {
  var terms = termsOf(sum);
  for (var t = 0u; t < TERMS; t++) {
    let before = atomicAdd(&batchSums[slot].terms[t], toFixed(terms[t]));
    if (overflows(before, terms[t])) { atomicStore(&batchSums[slot].overflowed, 1u); }
  }
}

fn addToParticle(i: u32, t: u32, term: f32) {
  let before = atomicAdd(&fixedSums[i].terms[t], toFixed(term));
  if (overflows(before, term)) { atomicStore(&fixedSums[i].overflowed, 1u); }
}

// Meets particle j with each particle of the batch. Lanes start at different slots, to keep off each other's atomics.
fn meet(j: u32, firstMember: u32, count: u32, firstSlot: u32) {
  let other = memberOf(samples[j]);
  // A particle that is not selected visits nobody, so its pairs are ours whatever its index.
  let mutual = COMMUTATIVE && isSelected(j);
  var reaction = Sum();
  var reacted = false;
  var slot = firstSlot;
  for (var visited = 0u; visited < count; visited++) {
    slot = select(slot + 1u, 0u, slot + 1u == count);
    let i = firstMember + slot;
    if (!batchSelected[slot] || j == i || (mutual && j < i)) { continue; }
    let own = batch[slot];
    let offset = offsetBetween(own.point, other.point);
    countPairTest();
    if (!inReach(offset)) { continue; }
    addToBatch(slot, pair(own.state, other.state, offset));
    if (mutual) {
      reaction = addSums(reaction, pair(other.state, own.state, -offset));
      reacted = true;
    }
  }
  if (reacted) {
    var terms = termsOf(reaction);
    for (var t = 0u; t < TERMS; t++) { addToParticle(j, t, terms[t]); }
  }
}

fn flushBatch(slot: u32, i: u32) {
  for (var t = 0u; t < TERMS; t++) { addToParticle(i, t, f32(atomicExchange(&batchSums[slot].terms[t], 0)) / FIXED_ONE); }
  if (atomicExchange(&batchSums[slot].overflowed, 0u) != 0u) { atomicStore(&fixedSums[i].overflowed, 1u); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn eachCell(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  if (groupIndex(group, groups) >= selectedCells.count) { return; }
  let cell = selectedCell(groupIndex(group, groups));
  let members = particlesIn(cell);

  if (lane < RANGES) {
    // When every cell runs, the particles before this one's are left to their own cells.
    let lowest = select(0u, members.x, COMMUTATIVE && selection.level == 0u);
    ranges[lane] = max(rangeAround(cell, lane), vec2u(lowest));
  }
  workgroupBarrier();
  if (lane < RANGES) { schedule(lane); }

  for (var firstMember = members.x; firstMember < members.y; firstMember += BATCH) {
    let count = min(members.y - firstMember, BATCH);
    if (lane < count) {
      batch[lane] = memberOf(samples[firstMember + lane]);
      batchSelected[lane] = isSelected(firstMember + lane);
    }
    workgroupBarrier();
    let work = assignments[lane / WARP_SIZE];
    for (var j = work.first + lane % WARP_SIZE; j < work.end; j += work.stride) { meet(j, firstMember, count, lane % count); }
    workgroupBarrier();
    if (lane < count && batchSelected[lane]) { flushBatch(lane, firstMember + lane); }
  }
  reportPairTests(lane);
}
