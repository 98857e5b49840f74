// Finds a particle's neighbours, and a few that are just out of reach, among rough points: four to a read.

@group(0) @binding(0) var<storage> roughPoints: array<vec4u>;

// A rough point is off by less than 1/512 of the radius on two axes and 1/256 on the third, so by less than 1/200.
const ROUGH_REACH = 1.005 * 65536.0 * TICKS_PER_RADIUS;

// Each axis is brought to the top of a word, where differences wrap as they do between points.
fn roughHitsAmongFour(own: vec3u, others: vec4u) -> u32 {
  let x = vec4f(bitcast<vec4i>(own.x - others * (1u << 21u)));
  let y = vec4f(bitcast<vec4i>(own.y - others * (1u << 10u)));
  let z = vec4f(bitcast<vec4i>(own.z - others));
  let bits = select(vec4u(), vec4u(1u, 2u, 4u, 8u), x * x + y * y + z * z < vec4f(ROUGH_REACH * ROUGH_REACH));
  return bits.x | bits.y | bits.z | bits.w;
}

// The k-th range around a cell, without the cells that are out of reach of a place `within` it (0 to 1): about a quarter.
fn rangeToSearch(cell: u32, k: u32, within: vec3f) -> vec2u {
  let row = select(k / 3u, k, RANGES == 9);
  let side = vec3u(select(k % 3u, 1u, RANGES == 9), row % 3u, row / 3u);
  let gaps = select(select(vec3f(), 1.0 - within, side == vec3u(2u)), within, side == vec3u());
  // A little over 1, for the rounding of points.
  let spare = 1.001 - dot(gaps, gaps);
  if (spare < 0.0) { return vec2u(); }
  if (RANGES == 27) { return countedRange(cell, k); }
  let toEnds = vec2f(within.x, 1.0 - within.x);
  let reaches = vec2u(toEnds * toEnds < vec2f(spare));
  let middle = rowAround(cell, k) + 1u;
  countWordsRead(2u);
  return vec2u(particlesIn(middle - reaches.x).x, particlesIn(middle + reaches.y).y);
}

// Batches start at a multiple of four.
fn firstBatchOf(range: vec2u) -> u32 {
  return range.x & ~3u;
}

fn likelyHits(i: u32, own: vec2u, k: u32, range: vec2u, first: u32) -> u32 {
  let atTop = vec3u(own.x * TO_HIGH_HALF, own & vec2u(HIGH_HALF));
  let count = min(range.y - first, BATCH_OF_TESTS);
  var hits = 0u;
  var bit = 1u;
  for (var four = first >> 2u; 4u * four < first + count; four++) {
    hits |= bit * roughHitsAmongFour(atTop, roughPoints[four]);
    bit *= 16u;
    countPairTests(4u);
    countWordsRead(4u);
  }
  return hits & (0xffffffffu >> (32u - count)) & (0xffffffffu << (max(range.x, first) - first));
}
