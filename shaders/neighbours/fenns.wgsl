// FENNS (Groß, Köster and Krüger 2019): a workgroup for each cell. It stages the particles around the cell through
// workgroup memory, a tile at a time. A cell has fewer particles than the workgroup has lanes, so each particle is given
// several lanes, each of which takes a slice of the tile.

const TILE = 256u;

var<workgroup> ranges: array<vec2u, RANGES>;
var<workgroup> tile: array<Sample, TILE>;
var<workgroup> tileIndices: array<u32, TILE>;
var<workgroup> laneSums: array<Terms, WORKGROUP_SIZE>;
var<workgroup> candidateCount: u32;

// Loads candidates from `first` on, counting through the ranges as though they were one.
fn stage(first: u32, count: u32, lane: u32) {
  var k = 0u;
  var before = 0u;
  for (var slot = lane; slot < count; slot += WORKGROUP_SIZE) {
    while (first + slot - before >= ranges[k].y - ranges[k].x) {
      before += ranges[k].y - ranges[k].x;
      k++;
    }
    let j = ranges[k].x + first + slot - before;
    tile[slot] = samples[j];
    tileIndices[slot] = j;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn eachCell(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  if (groupIndex(group, groups) >= selectedCells.count) { return; }
  let cell = selectedCell(groupIndex(group, groups));
  let members = particlesIn(cell);

  if (lane < RANGES) { ranges[lane] = rangeAround(cell, lane); }
  workgroupBarrier();
  if (lane == 0u) {
    for (var k = 0u; k < RANGES; k++) { candidateCount += ranges[k].y - ranges[k].x; }
  }
  let candidates = workgroupUniformLoad(&candidateCount);

  for (var firstMember = members.x; firstMember < members.y; firstMember += WORKGROUP_SIZE) {
    let memberCount = min(members.y - firstMember, WORKGROUP_SIZE);
    let slices = WORKGROUP_SIZE / memberCount;
    let slice = lane / memberCount;
    let i = firstMember + lane % memberCount;
    let working = slice < slices && isSelected(i);
    let own = memberOf(samples[i]);
    var sum = Sum();

    for (var first = 0u; first < candidates; first += TILE) {
      let count = min(candidates - first, TILE);
      stage(first, count, lane);
      workgroupBarrier();
      for (var slot = select(count, slice, working); slot < count; slot += slices) {
        let other = tile[slot];
        let offset = offsetBetween(own.point, other.xy);
        countPairTest();
        if (inReach(offset) && tileIndices[slot] != i) { sum = addSums(sum, pair(own.state, stateIn(other), offset)); }
      }
      workgroupBarrier();
    }

    laneSums[lane] = termsOf(sum);
    workgroupBarrier();
    if (working && slice == 0u) {
      for (var later = 1u; later < slices; later++) { sum = addSums(sum, sumOf(laneSums[lane + later * memberCount])); }
      finish(i, own.point, sum);
    }
  }
  reportPairTests(lane);
}
