// A link is the index of a node, or the complement of the index of a triangle, which is negative. The root is node 0.
// A node holds its children's boxes, so one read decides where to go and a leaf needs no node.
struct BvhNode {
  leftLow: vec3f,
  left: i32,
  leftHigh: vec3f,
  parent: i32,
  rightLow: vec3f,
  right: i32,
  rightHigh: vec3f,
  sibling: i32,
}

@group(0) @binding(0) var<storage> bvhTriangles: array<array<f32, 9>>;

// The first node and the first triangle of the tree that is searched, where the buffers hold several.
var<private> bvhFirst: vec2i;

// The corners are the columns.
fn bvhTriangle(index: i32) -> mat3x3f {
  let t = bvhTriangles[bvhFirst.y + index];
  return mat3x3f(t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8]);
}
