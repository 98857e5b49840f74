// Compressed cluster lists (Thaler and Keller). Each cluster of consecutive particles shares one list of the source
// clusters within its reach, in rising order, stored as a stream of differences from -1:
//
//   difference   bits
//   1            0
//   2 to 9       1, then the nibble (difference + 6)
//   10 or more   1, then the nibble (n - 1), then the difference in n nibbles
//
// Lists are interleaved by word. Word 0 is the number of entries, or OVERFLOWED.

struct ClusterLayout {
  clusters: u32,
  capacity: u32,
}

@group(0) @binding(0) var<uniform> clusterLayout: ClusterLayout;

const SOURCE_SIZE = 4u;
const OVERFLOWED = 0xffffffffu;

struct Stream {
  cluster: u32,
  words: u32,
  pending: u32,
  pendingBits: u32,
}

fn addressOf(cluster: u32, word: u32) -> u32 {
  return word * clusterLayout.clusters + cluster;
}
