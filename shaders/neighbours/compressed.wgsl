// Compressed cluster lists (Thaler and Keller). Eight consecutive particles are a cluster, and eight clusters share one
// list, which a workgroup builds and reads. It names the sources, of four particles each, that any of them can reach, in
// rising order. An entry is a mask of the clusters that reach the source, and then its difference from the last, or from -1:
//
//   difference   bits
//   1            0
//   2 to 9       1, then the nibble (difference + 6)
//   10 or more   1, then the nibble (n - 1), then the difference in n nibbles
//
// Word 0 of a list is the number of entries, or OVERFLOWED.

struct ClusterLayout {
  capacity: u32,
}

@group(0) @binding(0) var<uniform> clusterLayout: ClusterLayout;

const CLUSTER_SIZE = 8u;
const SOURCE_SIZE = 4u;
const MASK_BITS = WORKGROUP_SIZE / CLUSTER_SIZE;
const OVERFLOWED = 0xffffffffu;

struct Stream {
  start: u32,
  words: u32,
  pending: u32,
  pendingBits: u32,
}

fn streamOf(list: u32) -> Stream {
  return Stream(list * (clusterLayout.capacity + 1u), 0u, 0u, 0u);
}
