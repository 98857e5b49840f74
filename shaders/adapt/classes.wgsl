// Gives each particle its class: the number of iterations in which its density constraint is solved (Köster 2023, §5.1).
// Importance jumps at silhouettes, so classes are spread over the grid, falling by one from cell to cell. Neighbours
// share a cell or lie in adjacent ones, and so differ by one at most (equation 5.5).

struct Iterations {
  least: u32,
  most: u32,
}

@group(0) @binding(0) var<uniform> iterations: Iterations;
@group(0) @binding(1) var<storage, read_write> classes: array<u32>;
@group(0) @binding(2) var<storage, read_write> levels: array<u32>;
// The highest class in each cell, or 0 in an empty one.
@group(0) @binding(3) var<storage> peaks: array<u32>;
@group(0) @binding(4) var<storage, read_write> nextPeaks: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn rate(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  let span = iterations.most - iterations.least;
  // A NaN, as from a degenerate camera, may convert to any integer, and a class indexes the lists.
  classes[i] = iterations.least + min(u32(f32(span) * importanceOf(sorted[i].position) + 0.5), span);
}

// Slots that have been vacated must not stay on the lists.
@compute @workgroup_size(WORKGROUP_SIZE)
fn clearLevels(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles && i < grid.capacity) { levels[i] = 0u; }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn findPeaks(thread: Thread) {
  let cell = threadIndex(thread);
  if (cell >= grid.cellCount) { return; }
  let members = particlesIn(cell);
  var peak = 0u;
  for (var i = members.x; i < members.y; i++) { peak = max(peak, classes[i]); }
  nextPeaks[cell] = peak;
}

fn peakAround(cell: u32) -> u32 {
  var peak = 0u;
  for (var row = 0u; row < 9u; row++) {
    let first = rowAround(cell, row);
    peak = max(max(peak, peaks[first]), max(peaks[first + 1u], peaks[first + 2u]));
  }
  return peak;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn spread(thread: Thread) {
  let cell = threadIndex(thread);
  if (cell >= grid.cellCount) { return; }
  var peak = peaks[cell];
  if (peak != 0u && peak + 1u < iterations.most) { peak = max(peak, peakAround(cell) - 1u); }
  nextPeaks[cell] = peak;
}

// A constraint pushes its neighbours too. One that had already frozen would miss the push, momentum would not be
// conserved, and a resting tank would churn. So a particle next to a higher class is moved once more, without solving
// its own constraint. Its level counts the extra passes that it takes part in.
@compute @workgroup_size(WORKGROUP_SIZE)
fn assign(thread: Thread) {
  let cell = threadIndex(thread);
  if (cell >= grid.cellCount || peaks[cell] == 0u) { return; }
  let highest = peakAround(cell);
  let members = particlesIn(cell);
  for (var i = members.x; i < members.y; i++) {
    let own = max(classes[i], highest - 1u);
    classes[i] = own;
    levels[i] = 2u * (own - iterations.least) + (highest - own);
  }
}
