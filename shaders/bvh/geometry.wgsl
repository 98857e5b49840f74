// What the queries ask of one box or one triangle. Corners are relative to the query's origin, so precision does not
// depend on where the mesh is.

// Stands in for a divisor of zero. Its dividend is then zero too, or nearly.
const BVH_TINY = 1e-30;

// The same value, rounded here. A compiler may reorder and fuse sums and products, but not across a `min`.
fn bvhRounded(v: vec3f) -> vec3f {
  return min(v, vec3f(1e37));
}

fn bvhRelative(point: vec3f, origin: vec3f) -> vec3f {
  return bvhRounded(point - origin);
}

fn bvhSquare(v: vec3f) -> f32 {
  return dot(v, v);
}

// The multiple of `axis` that is nearest to `v`.
fn bvhShare(v: vec3f, axis: vec3f) -> f32 {
  return dot(v, axis) / max(bvhSquare(axis), BVH_TINY);
}

fn bvhNearer(a: vec3f, b: vec3f) -> vec3f {
  return select(b, a, bvhSquare(a) <= bvhSquare(b));
}

fn bvhNearestOnEdge(start: vec3f, edge: vec3f) -> vec3f {
  return start + saturate(bvhShare(-start, edge)) * edge;
}

// Gram-Schmidt finds the foot on the plane. The usual normal equations would square a sliver's condition number.
fn bvhNearestOnTriangle(a: vec3f, b: vec3f, c: vec3f) -> vec3f {
  let ab = b - a;
  let ac = c - a;
  let alongAc = bvhShare(bvhShare(a, ab) * ab - a, ac - bvhShare(ac, ab) * ab);
  let start = a + saturate(alongAc) * ac;
  let onFace = start + clamp(bvhShare(-start, ab), 0.0, 1.0 - saturate(alongAc)) * ab;
  // That is on the triangle whatever the rounding, and nearest if the foot is inside.
  let onEdges = bvhNearer(bvhNearestOnEdge(a, ab), bvhNearer(bvhNearestOnEdge(a, ac), bvhNearestOnEdge(b, c - b)));
  return bvhNearer(onFace, onEdges);
}

// `v * frame` shears space so that the ray runs up the z axis (Woop, Benthin and Wald 2013). It keeps handedness.
fn bvhRayFrame(direction: vec3f) -> mat3x3f {
  let size = abs(direction);
  var z = vec3f(0.0, 0.0, 1.0);
  if (size.y > size.z) { z = vec3f(0.0, 1.0, 0.0); }
  if (size.x > max(size.y, size.z)) { z = vec3f(1.0, 0.0, 0.0); }
  let sense = select(1.0, -1.0, dot(direction, z) < 0.0);
  let slope = direction * sense / max(dot(size, z), BVH_TINY);
  return mat3x3f(z.zxy - dot(slope, z.zxy) * z, sense * (z.yzx - dot(slope, z.yzx) * z), sense * z);
}

// `corner * frame`, with the same bits for every triangle that shares the corner. On each axis at most two of the terms are
// not zero, so their order does not matter.
fn bvhSheared(corner: vec3f, frame: mat3x3f) -> vec3f {
  let rows = transpose(frame);
  return bvhRounded(corner.x * rows[0]) + bvhRounded(corner.y * rows[1]) + bvhRounded(corner.z * rows[2]);
}

// The margin is wider than the rounding of any corner inside the box.
fn bvhRayMeetsBox(frame: mat3x3f, low: vec3f, high: vec3f) -> bool {
  let middle = (low + high) * frame;
  let size = (high - low + 2e-6 * (abs(low) + abs(high))) * mat3x3f(abs(frame[0]), abs(frame[1]), abs(frame[2]));
  return all(vec3f(abs(middle.xy), -middle.z) <= size);
}

// How an edge crosses the positive x axis. Swapping the ends negates this exactly, so a ray through a shared edge or
// corner counts once. The products are compared, since a fused subtraction would round only one of them.
fn bvhEdgeCrossing(a: vec2f, b: vec2f) -> i32 {
  let rises = a.y <= 0.0 && b.y > 0.0 && a.x * b.y > a.y * b.x;
  let falls = b.y <= 0.0 && a.y > 0.0 && b.x * a.y > b.y * a.x;
  return i32(rises) - i32(falls);
}

// 1 if the positive z axis crosses the triangle from behind, -1 if from the front, and otherwise 0.
fn bvhCrossing(a: vec3f, b: vec3f, c: vec3f) -> i32 {
  let turns = bvhEdgeCrossing(a.xy, b.xy) + bvhEdgeCrossing(b.xy, c.xy) + bvhEdgeCrossing(c.xy, a.xy);
  let weights = abs(cross(vec3f(a.x, b.x, c.x), vec3f(a.y, b.y, c.y))) + BVH_TINY;
  return select(0, turns, dot(weights, vec3f(a.z, b.z, c.z)) > 0.0);
}
