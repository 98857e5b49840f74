// Puts the triangles' boxes in the Morton order of their centres.

struct Leaves {
  count: u32,
}

@group(0) @binding(0) var<uniform> sizes: Leaves;
// The greatest centre, then the greatest negated centre, as ordered words. Zero is below them all.
@group(0) @binding(1) var<storage, read_write> extremes: array<atomic<u32>, 6>;
// The same buffer, for the dispatch after.
@group(0) @binding(2) var<storage> bounds: array<u32, 6>;
// A Morton code and a triangle.
@group(0) @binding(3) var<storage, read_write> codes: array<vec2u>;
@group(0) @binding(4) var<storage, read_write> leaves: array<Cluster>;

const SIGN = vec3u(0x80000000u);

// Words that sort as the floats do.
fn toOrdered(v: vec3f) -> vec3u {
  let bits = bitcast<vec3u>(v);
  return select(bits | SIGN, ~bits, bits >= SIGN);
}

fn fromOrdered(words: vec3u) -> vec3f {
  return bitcast<vec3f>(select(~words, words ^ SIGN, words >= SIGN));
}

fn leafOf(triangle: u32) -> Cluster {
  let t = bvhTriangle(i32(triangle));
  return Cluster(min(t[0], min(t[1], t[2])), ~i32(triangle), max(t[0], max(t[1], t[2])));
}

fn centreOf(triangle: u32) -> vec3f {
  let leaf = leafOf(triangle);
  return 0.5 * (leaf.low + leaf.high);
}

// Puts two zeros between each of ten bits.
fn spread(cell: vec3u) -> vec3u {
  var bits = (cell * 0x00010001u) & vec3u(0xff0000ffu);
  bits = (bits * 0x00000101u) & vec3u(0x0f00f00fu);
  bits = (bits * 0x00000011u) & vec3u(0xc30c30c3u);
  return (bits * 0x00000005u) & vec3u(0x49249249u);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn bound(thread: Thread) {
  let threads = divideUp(sizes.count, TRIANGLES_PER_THREAD);
  if (threadIndex(thread) >= threads) { return; }
  var high = vec3u();
  var negatedLow = vec3u();
  for (var i = threadIndex(thread); i < sizes.count; i += threads) {
    let centre = centreOf(i);
    high = max(high, toOrdered(centre));
    negatedLow = max(negatedLow, toOrdered(-centre));
  }
  for (var axis = 0; axis < 3; axis++) {
    atomicMax(&extremes[axis], high[axis]);
    atomicMax(&extremes[axis + 3], negatedLow[axis]);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn encode(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= sizes.count) { return; }
  let low = -fromOrdered(vec3u(bounds[3], bounds[4], bounds[5]));
  let size = fromOrdered(vec3u(bounds[0], bounds[1], bounds[2])) - low;
  // Cubic cells, so that a flat mesh is not split across its thickness.
  let side = max(max(size.x, size.y), max(size.z, 1e-30));
  let bits = spread(vec3u(clamp((centreOf(i) - low) / side * 1024.0, vec3f(0.0), vec3f(1023.0))));
  codes[i] = vec2u((bits.x << 2u) | (bits.y << 1u) | bits.z, i);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn gather(thread: Thread) {
  let i = threadIndex(thread);
  if (i < sizes.count) { leaves[i] = leafOf(codes[i].y); }
}
