// Closest points and winding numbers, by the stackless traversal of Áfra and Szirmay-Kalos (2014).

@group(0) @binding(0) var<storage> bvhNodes: array<BvhNode>;

fn bvhNode(index: i32) -> BvhNode {
  return bvhNodes[bvhFirst.x + index];
}

struct Closest {
  point: vec3f,
  distance: f32,
}

// WGSL has no function values, so one struct serves both queries. `isRay` is a constant once the call is inlined.
struct BvhQuery {
  isRay: bool,
  origin: vec3f,
  // A box is entered if its gap is less than this.
  limit: f32,
  nearest: vec3f,
  frame: mat3x3f,
  winding: i32,
}

// The squared distance to a box. For a ray, 0 if it meets the box and 1 if not.
fn bvhGap(query: BvhQuery, low: vec3f, high: vec3f) -> f32 {
  if (query.isRay) { return f32(!bvhRayMeetsBox(query.frame, bvhRelative(low, query.origin), bvhRelative(high, query.origin))); }
  return bvhSquare(clamp(query.origin, low, high) - query.origin);
}

fn bvhVisit(query: ptr<function, BvhQuery>, triangle: i32) {
  let origin = (*query).origin;
  let corners = bvhTriangle(triangle);
  let a = bvhRelative(corners[0], origin);
  let b = bvhRelative(corners[1], origin);
  let c = bvhRelative(corners[2], origin);
  if ((*query).isRay) {
    let frame = (*query).frame;
    (*query).winding += bvhCrossing(bvhSheared(a, frame), bvhSheared(b, frame), bvhSheared(c, frame));
    return;
  }
  let nearest = bvhNearestOnTriangle(a, b, c);
  if (bvhSquare(nearest) < (*query).limit) {
    (*query).limit = bvhSquare(nearest);
    (*query).nearest = nearest;
  }
}

fn bvhTraverse(query: ptr<function, BvhQuery>) {
  var at = 0;
  // A bit for each level, the deepest lowest: whether the sibling there is still to be entered.
  var waiting = 0u;
  // Levels below a full bit stack. There the child of lower index goes first, which needs no memory.
  var overflow = 0u;
  for (;;) {
    let node = bvhNode(at);
    var links = vec2i(node.left, node.right);
    var gaps = vec2f(bvhGap(*query, node.leftLow, node.leftHigh), bvhGap(*query, node.rightLow, node.rightHigh));
    let full = waiting >= 0x80000000u;
    if (select(gaps.y < gaps.x, links.y < links.x, full)) {
      links = links.yx;
      gaps = gaps.yx;
    }

    // One call serves both sides, so lanes that have one leaf each test them together.
    var due = (links < vec2i(0)) & (gaps < vec2f((*query).limit));
    while (any(due)) {
      bvhVisit(query, ~select(links.y, links.x, due.x));
      due = vec2(false, all(due) && gaps.y < (*query).limit);
    }

    let enters = (links >= vec2i(0)) & (gaps < vec2f((*query).limit));
    if (any(enters)) {
      at = select(links.y, links.x, enters.x);
      if (full) { overflow++; } else { waiting = (waiting << 1u) | u32(all(enters)); }
      continue;
    }

    if (waiting == 0u) { return; }
    for (; overflow > 0u && at > bvhNode(at).sibling; overflow--) { at = bvhNode(at).parent; }
    if (overflow == 0u) {
      for (; (waiting & 1u) == 0u; waiting >>= 1u) { at = bvhNode(at).parent; }
      waiting ^= 1u;
    }
    at = bvhNode(at).sibling;
  }
}

// If nothing is nearer than `within`, that is the distance, and the point is `position`.
fn closestPoint(position: vec3f, within: f32) -> Closest {
  // Its square must be finite.
  let reach = min(within, 1e18);
  var query = BvhQuery(false, position, reach * reach, vec3f(), mat3x3f(), 0);
  let unmet = query.limit;
  bvhTraverse(&query);
  return Closest(position + query.nearest, select(within, min(sqrt(query.limit), within), query.limit < unmet));
}

// Back faces less front faces along a ray: 1 from inside a closed mesh, and 0 from outside.
fn windingAlong(origin: vec3f, direction: vec3f) -> i32 {
  var query = BvhQuery(true, origin, 1.0, vec3f(), bvhRayFrame(direction), 0);
  bvhTraverse(&query);
  return query.winding;
}
