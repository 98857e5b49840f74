// PLOC++ (Benthin et al. 2022). In each round, clusters that are each other's nearest within RADIUS places of the
// Morton order merge. A workgroup searches a chunk, with 2 × RADIUS more on each side, in its own memory.
// Nodes are numbered downwards by the scan that compacts the list, so a build repeats exactly and ends at node 0.

struct Round {
  // First, because it is also the argument of the round's dispatches.
  workgroups: vec3u,
  count: u32,
  // 1 after a round that merged almost nothing.
  stalled: u32,
}

@group(0) @binding(0) var<uniform> thisRound: Round;
@group(0) @binding(1) var<storage, read_write> nextRound: Round;
@group(0) @binding(2) var<storage> clusters: array<Cluster>;
@group(0) @binding(3) var<storage, read_write> survivors: array<Cluster>;
@group(0) @binding(4) var<storage, read_write> fates: array<Fate>;
// The merges in each chunk and, once scanned, before it.
@group(0) @binding(5) var<storage, read_write> merges: array<u32>;

struct Fate {
  // Places to the partner, or 0. Of two partners, the later makes the node and the earlier leaves the list.
  partner: i32,
  // Clusters before this one in its chunk that leave.
  leaversBefore: u32,
}

const HALO = 2 * RADIUS;
const MASKS = WORKGROUP_SIZE / 32;

var<workgroup> window: array<Cluster, WORKGROUP_SIZE>;
var<workgroup> choices: array<atomic<u32>, WORKGROUP_SIZE>;
var<workgroup> leavers: array<atomic<u32>, MASKS>;

// Both ends of a pair see one key, so the least key is always a mutual choice. Its low four bits name the pair, and make
// a row of equal boxes pair off at once.
fn keyOf(both: Cluster, place: i32, offset: i32, stalled: bool) -> u32 {
  let size = both.high - both.low;
  // Along steadily growing boxes only the first two choose each other. Comparing exponents alone makes them ties.
  let area = (bitcast<u32>(dot(size, size.yzx)) << 1u) & select(0xfffffff0u, 0xff000000u, stalled);
  return area | u32(((offset - 1) << 1u) | ((place / offset) & 1));
}

fn choiceOf(lane: i32, place: i32) -> i32 {
  let key = i32(atomicLoad(&choices[lane]) & 15u);
  let offset = (key >> 1u) + 1;
  return select(-offset, offset, ((place / offset) & 1) == (key & 1));
}

fn owns(lane: i32, place: i32, count: i32) -> bool {
  return lane >= HALO && lane < HALO + CHUNK && place < count;
}

// Each lane has put the cluster at `place` in the window. A lane that does not own its cluster has no partner.
fn decide(lane: i32, place: i32, count: i32, stalled: bool) -> Fate {
  atomicStore(&choices[lane], 0xffffffffu);
  if (lane < MASKS) { atomicStore(&leavers[lane], 0u); }
  workgroupBarrier();

  let reach = select(min(RADIUS, min(WORKGROUP_SIZE - lane, count - place) - 1), 0, place < 0);
  let own = window[lane];
  var best = 0xffffffffu;
  for (var offset = 1; offset <= reach; offset++) {
    let key = keyOf(around(own, window[lane + offset]), place, offset, stalled);
    best = min(best, key);
    atomicMin(&choices[lane + offset], key);
  }
  atomicMin(&choices[lane], best);
  workgroupBarrier();

  var fate = Fate();
  let bit = 1u << u32(lane % 32);
  if (owns(lane, place, count) && count > 1) {
    let choice = choiceOf(lane, place);
    if (choiceOf(lane + choice, place + choice) == -choice) { fate.partner = choice; }
    if (fate.partner > 0) { atomicOr(&leavers[lane / 32], bit); }
  }
  workgroupBarrier();

  fate.leaversBefore = countOneBits(atomicLoad(&leavers[lane / 32]) & (bit - 1u));
  for (var mask = 0; mask < lane / 32; mask++) { fate.leaversBefore += countOneBits(atomicLoad(&leavers[mask])); }
  return fate;
}

fn roundOf(count: u32, stalled: bool) -> Round {
  return Round(foldWorkgroups(divideUp(count, CHUNK)), count, u32(stalled));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn search(thread: Thread) {
  let chunk = i32(groupIndex(thread.group, thread.groups));
  let lane = i32(thread.lane);
  let place = chunk * CHUNK + lane - HALO;
  let count = i32(thisRound.count);
  window[lane] = clusters[clamp(place, 0, count - 1)];
  let fate = decide(lane, place, count, thisRound.stalled == 1u);
  if (owns(lane, place, count)) { fates[place] = fate; }
  if (lane == WORKGROUP_SIZE - 1) { merges[chunk] = fate.leaversBefore; }
}

fn leaversBefore(place: i32) -> i32 {
  return i32(merges[place / CHUNK] + fates[place].leaversBefore);
}

@compute @workgroup_size(CHUNK)
fn merge(thread: Thread) {
  let place = i32(groupIndex(thread.group, thread.groups) * CHUNK + thread.lane);
  let count = thisRound.count;
  if (place >= i32(count)) { return; }
  if (place == 0) {
    let merged = merges[divideUp(count, CHUNK)];
    nextRound = roundOf(count - merged, merged * STALL < count);
  }
  let partner = place + fates[place].partner;
  if (partner > place) { return; }
  var own = clusters[place];
  if (partner < place) { own = join(i32(count) - 2 - leaversBefore(partner), clusters[partner], own); }
  survivors[place - leaversBefore(place)] = own;
}

// Each lane's `leaversBefore`, for its partner to read.
var<workgroup> ranks: array<u32, WORKGROUP_SIZE>;

// Once one chunk is left, one workgroup runs all the other rounds.
@compute @workgroup_size(WORKGROUP_SIZE)
fn finish(thread: Thread) {
  let lane = i32(thread.lane);
  let place = lane - HALO;
  var count = i32(thisRound.count);
  window[lane] = clusters[clamp(place, 0, count - 1)];
  while (count > 1) {
    let fate = decide(lane, place, count, false);
    var own = window[lane];
    let other = window[lane + fate.partner];
    ranks[lane] = fate.leaversBefore;
    workgroupBarrier();

    if (fate.partner < 0) { own = join(count - 2 - i32(ranks[lane + fate.partner]), other, own); }
    if (owns(lane, place, count) && fate.partner <= 0) { window[lane - i32(fate.leaversBefore)] = own; }
    count -= i32(workgroupUniformLoad(&ranks[WORKGROUP_SIZE - 1]));
  }
}
