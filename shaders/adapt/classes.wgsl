// Gives each particle its class: the number of iterations in which its density constraint is solved (Köster 2023, §5.1).
// A particle carries its class from one picture to the next. Each thread takes an occupied cell.

struct Iterations {
  least: u32,
  most: u32,
}

@group(0) @binding(0) var<uniform> iterations: Iterations;
// `sorted`, to write to.
@group(0) @binding(1) var<storage, read_write> classified: array<Particle>;
// 1 for the least iterations, and so on: to be solved in for `findSolvers`, and to be moved in for `findMovers`.
@group(0) @binding(2) var<storage, read_write> levels: array<u32>;
// The highest level in each cell, under a stamp of the sort that it is from, so that cells need no clearing as they empty.
@group(0) @binding(3) var<storage, read_write> peaks: array<u32>;

const STAMP_UNIT = 32u;

// For each of these in the compression that the last step left, a particle gets one more iteration, wherever it is.
const ERROR_FOR_A_CLASS = 0.02;

fn stamp() -> u32 {
  return occupied.sorts * STAMP_UNIT;
}

fn cellNumbered(k: u32) -> u32 {
  let first = occupiedCell(k);
  return cellAt(classified[first].position);
}

fn classOf(i: u32) -> u32 {
  var wanted = classIn(classified[i].marks);
  if (NEW_PICTURE) { wanted = iterations.least + u32(f32(iterations.most - iterations.least) * importanceOf(classified[i].position) + 0.5); }
  let needed = iterations.least + u32(clamp((classified[i].density - 1.0) / ERROR_FOR_A_CLASS, 0.0, 64.0));
  // A NaN, as from a degenerate camera, may convert to any integer, and a class is an index.
  return clamp(max(wanted, needed), iterations.least, iterations.most);
}

fn classifyCell(cell: u32) {
  let members = particlesIn(cell);
  var peak = 1u;
  var lowest = 0u;
  for (var i = members.x; i < members.y; i++) {
    let own = classOf(i);
    let level = 1u + own - iterations.least;
    classified[i].marks = withClass(classified[i].marks, own);
    levels[i] = level;
    peak = max(peak, level);
    if (level == 1u) { lowest++; } else { enlist(i, level, reservePlaces(level, 1u)); }
  }
  peaks[cell] = stamp() + peak;

  // Most particles are at the lowest level, and share one atomic add.
  var place = reservePlaces(1u, lowest);
  for (var i = members.x; i < members.y; i++) {
    if (peak > 1u && levels[i] > 1u) { continue; }
    enlist(i, 1u, place);
    place++;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn findSolvers(thread: Thread) {
  clearTally(threadIndex(thread));
  for (var k = threadIndex(thread); k < occupiedCount(); k += threadCount(thread)) { classifyCell(cellNumbered(k)); }
}

fn peakAround(cell: u32) -> u32 {
  let now = stamp();
  var peak = vec3u();
  for (var row = 0u; row < 9u; row++) {
    let first = rowAround(cell, row);
    let found = vec3u(peaks[first], peaks[first + 1u], peaks[first + 2u]) - now;
    peak = max(peak, select(vec3u(), found, found < vec3u(STAMP_UNIT)));
  }
  return max(peak.x, max(peak.y, peak.z));
}

// A constraint pushes its neighbours too. One that had already frozen would miss the push, momentum would not be
// conserved, and a resting tank would churn. So a particle is moved for as long as any that may be in its reach is solved.
@compute @workgroup_size(WORKGROUP_SIZE)
fn findMovers(thread: Thread) {
  clearTally(threadIndex(thread));
  for (var k = threadIndex(thread); k < occupiedCount(); k += threadCount(thread)) {
    let cell = cellNumbered(k);
    let level = peakAround(cell);
    let members = particlesIn(cell);
    for (var i = members.x; i < members.y; i++) { levels[i] = level; }
    if (level == 1u) { continue; }
    let place = reservePlaces(level, members.y - members.x);
    for (var i = members.x; i < members.y; i++) { enlist(i, level, place + i - members.x); }
  }
}
