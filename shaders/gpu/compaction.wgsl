// Lists items by falling level, keeping their order within a level and dropping those of level 0. The items of a level
// and above are then a prefix of the one list. Each thread tallies a chunk of items, and one scan over the tallies,
// highest level first, gives each chunk its place in each level.

struct Compaction {
  items: u32,
  chunks: u32,
  topLevel: u32,
  itemsPerWorkgroup: u32,
}

// Padded so that each can be bound as a uniform by itself.
struct PaddedPrefix {
  @size(256) prefix: Prefix,
}

@group(0) @binding(0) var<uniform> compaction: Compaction;
@group(0) @binding(1) var<storage> levels: array<u32>;
@group(0) @binding(2) var<storage, read_write> tallies: array<u32>;
@group(0) @binding(3) var<storage, read_write> list: array<u32>;
@group(0) @binding(4) var<storage, read_write> prefixes: array<PaddedPrefix>;

fn tallyOf(level: u32, chunk: u32) -> u32 {
  return (compaction.topLevel - level) * compaction.chunks + chunk;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn tally(thread: Thread) {
  let chunk = threadIndex(thread);
  if (chunk >= compaction.chunks) { return; }
  for (var level = 1u; level <= compaction.topLevel; level++) { tallies[tallyOf(level, chunk)] = 0u; }
  for (var item = chunk * CHUNK; item < min((chunk + 1u) * CHUNK, compaction.items); item++) {
    let level = levels[item];
    if (level > 0u) { tallies[tallyOf(level, chunk)] += 1u; }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn measure(thread: Thread) {
  let level = threadIndex(thread) + 1u;
  if (level > compaction.topLevel) { return; }
  let count = tallies[tallyOf(level - 1u, 0u)];
  prefixes[level - 1u].prefix = Prefix(foldWorkgroups(divideUp(count, compaction.itemsPerWorkgroup)), count);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn scatter(thread: Thread) {
  let chunk = threadIndex(thread);
  if (chunk >= compaction.chunks) { return; }
  for (var item = chunk * CHUNK; item < min((chunk + 1u) * CHUNK, compaction.items); item++) {
    let level = levels[item];
    if (level == 0u) { continue; }
    let place = tallies[tallyOf(level, chunk)];
    list[place] = item;
    tallies[tallyOf(level, chunk)] = place + 1u;
  }
}
