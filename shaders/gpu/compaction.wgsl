// Lists the enlisted items by falling level, so that those of a level and above are a prefix of the one list. Their order
// within a level differs from run to run.

struct Compaction {
  items: u32,
  topLevel: u32,
  itemsPerWorkgroup: u32,
}

// Padded so that each can be bound as a uniform by itself.
struct PaddedPrefix {
  @size(256) prefix: Prefix,
}

@group(0) @binding(0) var<uniform> compaction: Compaction;
// The same buffer as `tallies`.
@group(0) @binding(1) var<storage> totals: array<u32, MOST_LEVELS>;
@group(0) @binding(2) var<storage, read_write> list: array<u32>;
@group(0) @binding(3) var<storage, read_write> prefixes: array<PaddedPrefix>;

fn countAbove(level: u32) -> u32 {
  var count = 0u;
  for (var higher = level + 1u; higher <= compaction.topLevel; higher++) { count += totals[higher]; }
  return count;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn clear(thread: Thread) {
  clearTally(threadIndex(thread));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn scatter(thread: Thread) {
  let item = threadIndex(thread);
  if (item < compaction.topLevel) {
    let count = countAbove(item);
    prefixes[item].prefix = Prefix(foldWorkgroups(divideUp(count, compaction.itemsPerWorkgroup)), count);
  }
  if (item >= compaction.items || enlisted[item] == 0u) { return; }
  let place = countAbove(enlisted[item] % MOST_LEVELS) + enlisted[item] / MOST_LEVELS;
  list[place] = item;
  enlisted[item] = 0u;
}
