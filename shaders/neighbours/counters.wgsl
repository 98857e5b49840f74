// Counts the work of the neighbour loops in a way that does not depend on the adapter. Lanes are taken to run in warps of
// 32, each of which lasts as long as its busiest lane, and goes through a branch whenever one of its lanes does.

// Each is a low and a high word.
struct Counters {
  pairTests: array<atomic<u32>, 2>,
  laneSlots: array<atomic<u32>, 2>,
  hits: array<atomic<u32>, 2>,
  hitSlots: array<atomic<u32>, 2>,
  atomics: array<atomic<u32>, 2>,
  barriers: array<atomic<u32>, 2>,
  wordsRead: array<atomic<u32>, 2>,
}

const COUNTERS = 7u;

// The struct above, as its words.
@group(0) @binding(0) var<storage, read_write> counters: array<atomic<u32>, 2u * COUNTERS>;

const NOTIONAL_WARP = 32u;
const NOTIONAL_WARPS = WORKGROUP_SIZE / NOTIONAL_WARP;
// Hits are followed for this many turns of a warp's loop, which is enough for the part of the lanes that they use.
const TURNS = 1024u;

struct Tally {
  pairTests: u32,
  hits: u32,
  turnsOpened: u32,
  atomics: u32,
  barriers: u32,
  wordsRead: u32,
}

var<private> tally: Tally;
var<private> ownWarp: u32;
var<workgroup> busiestInWarp: array<atomic<u32>, NOTIONAL_WARPS>;
var<workgroup> turnsWithHits: array<atomic<u32>, NOTIONAL_WARPS * TURNS / 32u>;

fn startCounting(lane: u32) {
  ownWarp = lane / NOTIONAL_WARP;
  // In a kernel with no barrier, SwiftShader clears workgroup memory again for each subgroup.
  workgroupBarrier();
}

fn countPairTests(count: u32) {
  tally.pairTests += count;
}

fn countAtomics(count: u32) {
  tally.atomics += count;
}

fn countBarriers(count: u32) {
  tally.barriers += count;
}

// From buffers, not from workgroup memory.
fn countWordsRead(count: u32) {
  tally.wordsRead += count;
}

// A lane works on a neighbour. Lanes that give the same `turn` do so together.
fn countHit(turn: u32) {
  if (turn >= TURNS) { return; }
  let bit = 1u << (turn % 32u);
  tally.hits++;
  tally.turnsOpened += u32((atomicOr(&turnsWithHits[(ownWarp * TURNS + turn) / 32u], bit) & bit) == 0u);
}

// For a loop that branches at each test.
fn countHitOfLastTest() {
  countHit(tally.pairTests);
}

fn addToCounter(counter: u32, count: u32) {
  if (count > 0u && atomicAdd(&counters[2u * counter], count) > ~count) { atomicAdd(&counters[2u * counter + 1u], 1u); }
}

fn reportCounts() {
  let busiest = atomicMax(&busiestInWarp[ownWarp], tally.pairTests);
  let slots = NOTIONAL_WARP * (max(tally.pairTests, busiest) - busiest);
  var counts = array(tally.pairTests, slots, tally.hits, NOTIONAL_WARP * tally.turnsOpened, tally.atomics, tally.barriers, tally.wordsRead);
  for (var counter = 0u; counter < COUNTERS; counter++) { addToCounter(counter, counts[counter]); }
}
