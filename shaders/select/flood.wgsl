// The flood fill (Köster 2023, §5.2.3). A particle joins the queue at most once, so the frontiers of all the hops lie
// end to end in one buffer: a hop reads its own stretch and appends the next.

struct Flood {
  queued: atomic<u32>,
  frontierStart: u32,
  frontierEnd: u32,
  // The seeds' densities, as the bits of positive floats. The least is inverted, so that both start from 0.
  thinnestInverted: atomic<u32>,
  densest: atomic<u32>,
}

@group(0) @binding(0) var<uniform> slab: vec2f;
@group(0) @binding(1) var<storage, read_write> flood: Flood;
@group(0) @binding(2) var<storage, read_write> claims: array<atomic<u32>>;
@group(0) @binding(3) var<storage, read_write> queue: array<u32>;
@group(0) @binding(4) var<storage, read_write> hopWorkgroups: vec3u;

// Seeds lie at a surface, where half of the neighbourhood is empty. The same fluid reads up to twice as dense below
// them, and half as dense along an edge.
const SURFACE_FACTOR = 2.0;

fn claim(i: u32) {
  if (atomicExchange(&claims[i], 1u) == 0u) { queue[atomicAdd(&flood.queued, 1u)] = i; }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn seed(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  let depth = depthOf(sorted[i].position);
  if (!(depth >= slab.x && depth < slab.y && inLasso(sorted[i].position))) { return; }
  claim(i);
  atomicMax(&flood.thinnestInverted, ~bitcast<u32>(estimates[i].density));
  atomicMax(&flood.densest, bitcast<u32>(estimates[i].density));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn advance(thread: Thread) {
  if (thread.lane != 0u) { return; }
  flood.frontierStart = flood.frontierEnd;
  flood.frontierEnd = atomicLoad(&flood.queued);
  hopWorkgroups = foldWorkgroups(divideUp(flood.frontierEnd - flood.frontierStart, WORKGROUP_SIZE));
}

fn isLikeSeeds(density: f32) -> bool {
  let thinnest = bitcast<f32>(~atomicLoad(&flood.thinnestInverted));
  let densest = bitcast<f32>(atomicLoad(&flood.densest));
  return density >= thinnest / SURFACE_FACTOR && density <= densest * SURFACE_FACTOR;
}

// A particle unlike the seeds is taken but passes nothing on, so a body keeps its corners and its thin fringe.
@compute @workgroup_size(WORKGROUP_SIZE)
fn hop(thread: Thread) {
  let place = flood.frontierStart + threadIndex(thread);
  if (place >= flood.frontierEnd) { return; }
  let i = queue[place];
  let own = estimates[i];
  if (!isLikeSeeds(own.density)) { return; }
  let cell = cellOf(i);
  for (var k = 0u; k < RANGES; k++) {
    let range = rangeAround(cell, k);
    for (var j = range.x; j < range.y; j++) {
      if (!inReach(offsetBetween(points[i], points[j]) / own.radius) || atomicLoad(&claims[j]) != 0u) { continue; }
      if (sight.confined == 0u || inLasso(sorted[j].position)) { claim(j); }
    }
  }
}
