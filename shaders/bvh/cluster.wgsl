// A triangle or a subtree that has no parent yet.
struct Cluster {
  low: vec3f,
  link: i32,
  high: vec3f,
}

@group(0) @binding(0) var<storage, read_write> bvhNodes: array<BvhNode>;

fn around(a: Cluster, b: Cluster) -> Cluster {
  return Cluster(min(a.low, b.low), 0, max(a.high, b.high));
}

fn adopt(parent: i32, child: i32, sibling: i32) {
  if (child < 0) { return; }
  bvhNodes[child].parent = parent;
  bvhNodes[child].sibling = sibling;
}

// Field by field, since the thread that adopts this node writes its other two.
fn join(index: i32, left: Cluster, right: Cluster) -> Cluster {
  let node = &bvhNodes[index];
  (*node).leftLow = left.low;
  (*node).left = left.link;
  (*node).leftHigh = left.high;
  (*node).rightLow = right.low;
  (*node).right = right.link;
  (*node).rightHigh = right.high;
  adopt(index, left.link, right.link);
  adopt(index, right.link, left.link);
  let both = around(left, right);
  return Cluster(both.low, index, both.high);
}
