// The bottom-up LBVH of Prokopenko and Lebrun-Grandié (2024). Each thread climbs from a leaf, and the second to reach
// a split goes on. It cannot read the box that the first one wrote, which may be in another workgroup, so it looks the
// sibling's range up in a pyramid of boxes from earlier dispatches.

struct Lbvh {
  count: i32,
  // The pyramid's entries from here to twice this are being filled.
  level: i32,
}

@group(0) @binding(0) var<uniform> lbvh: Lbvh;
@group(0) @binding(1) var<storage> codes: array<vec2u>;
@group(0) @binding(2) var<storage> leaves: array<Cluster>;
// Entry i bounds entries 2i and 2i + 1. The leaves stand for those from `count` on.
@group(0) @binding(3) var<storage, read_write> pyramid: array<Cluster>;
// For each split, 0 until a thread leaves the far end of its range there, plus one.
@group(0) @binding(4) var<storage, read_write> farEnds: array<atomic<i32>>;

fn entry(i: i32) -> Cluster {
  if (i >= lbvh.count) { return leaves[i - lbvh.count]; }
  return pyramid[i];
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn stack(thread: Thread) {
  let i = lbvh.level + i32(threadIndex(thread));
  if (i < min(2 * lbvh.level, lbvh.count)) { pyramid[i] = around(entry(2 * i), entry(2 * i + 1)); }
}

// The subtree over a range of leaves, which is node `index` unless it is one leaf.
fn subtree(first: i32, last: i32, index: i32) -> Cluster {
  var box = leaves[first];
  if (first == last) { return box; }
  for (var ends = vec2i(first, last + 1) + lbvh.count; ends.x < ends.y; ends = (ends + vec2i(1, 0)) / 2) {
    if (ends.x % 2 == 1) { box = around(box, entry(ends.x)); }
    if (ends.y % 2 == 1) { box = around(box, entry(ends.y - 1)); }
  }
  return Cluster(box.low, index, box.high);
}

// How unlike leaves i and i + 1 are: the paper's δ. Positions tell equal codes apart.
fn gap(i: i32) -> u32 {
  if (i < 0 || i >= lbvh.count - 1) { return 0xffffffffu; }
  let differing = codes[i].x ^ codes[i + 1].x;
  return select(differing | 0x80000000u, u32(i ^ (i + 1)), differing == 0u);
}

fn isLeftChild(range: vec2i) -> bool {
  return gap(range.y) < gap(range.x - 1);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn climb(thread: Thread) {
  var range = vec2i(i32(threadIndex(thread)));
  if (range.x >= lbvh.count) { return; }
  var own = leaves[range.x];
  var isLeft = isLeftChild(range);
  while (own.link != 0) {
    let split = select(range.x - 1, range.y, isLeft);
    let farEnd = atomicExchange(&farEnds[split], select(range.y, range.x, isLeft) + 1) - 1;
    if (farEnd < 0) { return; }
    var left = own;
    var right = own;
    if (isLeft) {
      range.y = farEnd;
      right = subtree(split + 1, farEnd, split + 1);
    } else {
      range.x = farEnd;
      left = subtree(farEnd, split, split);
    }
    isLeft = isLeftChild(range);
    own = join(select(range.x, range.y, isLeft), left, right);
  }
}
