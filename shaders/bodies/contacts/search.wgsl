// The triangle of a mesh that a moving capsule meets first, among those that earlier finds do not shield.

const MOST_PLANES = 4u;

// A point p is behind one if dot(plane.xyz, p) < plane.w.
var<private> planes: array<vec4f, MOST_PLANES>;
var<private> planeCount: u32;

// The nearest nodes come first, so this only cuts short the proof that nothing is nearer, on a very fine mesh.
const MOST_VISITS = 256;
const NOTHING = 3e38;

fn rankOfNode(capsule: Capsule, low: vec3f, high: vec3f) -> f32 {
  for (var k = 0u; k < planeCount; k++) {
    if (dot(planes[k].xyz, select(low, high, planes[k].xyz > vec3f())) < planes[k].w) { return NOTHING; }
  }
  let below = max(low - max(capsule.start, capsule.end), vec3f());
  let above = max(min(capsule.start, capsule.end) - high, vec3f());
  let apart = length(below + above);
  if (apart == 0.0) { return rankOf(-capsule.radius - distance(capsule.start, capsule.end), 0.0); }
  let gap = apart - capsule.radius;
  return select(NOTHING, rankOf(gap, dot(below - above, capsule.stride) / apart), gap < capsule.range);
}

fn isShielded(corners: mat3x3f) -> bool {
  for (var k = 0u; k < planeCount; k++) {
    if (all(planes[k].xyz * corners < vec3f(planes[k].w))) { return true; }
  }
  return false;
}

// A box or a sphere is a tree of one leaf.
fn firstMet(capsule: Capsule, shape: Placed, exit: vec3f) -> Approach {
  let isMesh = MEETS_MESHES && shape.kind >= SOLID;
  var best = Approach(0.0, vec3f(), vec3f(), 0.0, NOTHING);
  var links: array<i32, 32>;
  var ranks: array<f32, 32>;
  links[0] = select(-1, 0, isMesh);
  ranks[0] = -NOTHING;
  var top = 0;
  for (var visits = 0; top >= 0 && visits < MOST_VISITS; visits++) {
    while (top > 0 && ranks[top] >= best.rank) { top--; }
    if (ranks[top] >= best.rank) { break; }
    let link = links[top];
    top--;
    if (link < 0) {
      var piece = Piece(isMesh, mat3x3f(), shape.half, exit);
      if (isMesh) {
        piece.corners = bvhTriangle(~link);
        if (isShielded(piece.corners)) { continue; }
      }
      let found = approach(capsule, piece);
      if (found.rank < best.rank) { best = found; }
    } else if (MEETS_MESHES) {
      let node = bvhNode(link);
      let own = vec2f(rankOfNode(capsule, node.leftLow, node.leftHigh), rankOfNode(capsule, node.rightLow, node.rightHigh));
      if (max(own.x, own.y) < best.rank && top < 30) {
        top++;
        links[top] = select(node.left, node.right, own.x <= own.y);
        ranks[top] = max(own.x, own.y);
      }
      top++;
      links[top] = select(node.right, node.left, own.x <= own.y);
      ranks[top] = min(own.x, own.y);
    }
  }
  return best;
}

// `point` is in the shape's frame. Two rays must agree, since one may leave through a small hole.
fn isInside(shape: Placed, point: vec3f) -> bool {
  if (shape.kind == SPHERE) { return length(point) < shape.radius; }
  var inside = shape.kind != SHEET && all(abs(point) < shape.half);
  if (MEETS_MESHES && shape.kind == SOLID) {
    bvhFirst = shapes.list[shape.index].tree;
    for (var side = -1.0; inside && side < 2.0; side += 2.0) {
      inside = windingAlong(point, side * vec3f(0.36, 0.8, 0.48)) != 0;
    }
  }
  return inside;
}
