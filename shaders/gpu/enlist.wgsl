// The first half of a compaction, for the kernel that finds the items' levels, which start at 1. An earlier kernel must
// have cleared the tallies.

@group(0) @binding(0) var<storage, read_write> tallies: array<atomic<u32>, MOST_LEVELS>;
// For each item, its place within its level × MOST_LEVELS, plus its level; or 0.
@group(0) @binding(1) var<storage, read_write> enlisted: array<u32>;
// Those of a compaction that is done with, which need not be this one.
@group(0) @binding(2) var<storage, read_write> spentTallies: array<u32, MOST_LEVELS>;

fn clearTally(level: u32) {
  if (level < MOST_LEVELS) { spentTallies[level] = 0u; }
}

// The first of `count` places within a level.
fn reservePlaces(level: u32, count: u32) -> u32 {
  if (count == 0u) { return 0u; }
  return atomicAdd(&tallies[level], count);
}

fn enlist(item: u32, level: u32, place: u32) {
  enlisted[item] = place * MOST_LEVELS + level;
}
