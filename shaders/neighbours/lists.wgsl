// Interleaved neighbour lists (Anderson et al. 2008): word k of particle i is at k × grid.particles + i, so that adjacent
// threads read adjacent words. Word 0 is the number of words after it. Each of those holds a neighbour's index, and in
// its spare high bits the distance in memory to a second neighbour, or 0.

struct ListLayout {
  capacity: u32,
  indexBits: u32,
}

@group(0) @binding(0) var<uniform> listLayout: ListLayout;

// Word 0 of a list that did not fit is this plus the particle's cell, from which the passes walk the grid.
const OVERFLOWED = 0x80000000u;
