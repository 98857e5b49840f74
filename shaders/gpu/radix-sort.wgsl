// One pass of a stable radix sort. Each thread tallies the digits of a run of pairs, and one scan over the tallies,
// lowest digit first, gives each run its place among the pairs of each digit.

struct RadixPass {
  length: u32,
  runs: u32,
  shift: u32,
}

@group(0) @binding(0) var<uniform> radixPass: RadixPass;
@group(0) @binding(1) var<storage> unsorted: array<vec2u>;
@group(0) @binding(2) var<storage, read_write> sorted: array<vec2u>;
@group(0) @binding(3) var<storage, read_write> tallies: array<u32>;

const DIGITS = 1u << DIGIT_BITS;

// Each lane keeps to its own column, so there is no barrier.
var<workgroup> counters: array<array<u32, WORKGROUP_SIZE>, DIGITS>;

fn digitOf(pair: vec2u) -> u32 {
  return (pair.x >> radixPass.shift) % DIGITS;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn tally(thread: Thread) {
  let run = threadIndex(thread);
  if (run >= radixPass.runs) { return; }
  for (var i = run * RUN; i < min((run + 1u) * RUN, radixPass.length); i++) {
    counters[digitOf(unsorted[i])][thread.lane] += 1u;
  }
  for (var digit = 0u; digit < DIGITS; digit++) { tallies[digit * radixPass.runs + run] = counters[digit][thread.lane]; }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn scatter(thread: Thread) {
  let run = threadIndex(thread);
  if (run >= radixPass.runs) { return; }
  for (var digit = 0u; digit < DIGITS; digit++) { counters[digit][thread.lane] = tallies[digit * radixPass.runs + run]; }
  for (var i = run * RUN; i < min((run + 1u) * RUN, radixPass.length); i++) {
    let pair = unsorted[i];
    let place = counters[digitOf(pair)][thread.lane];
    sorted[place] = pair;
    counters[digitOf(pair)][thread.lane] = place + 1u;
  }
}
