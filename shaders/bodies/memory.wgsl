// The forces of the last step's contacts and joints, from which the next step's solves start. Snapshots keep them.

struct RememberedContact {
  // From the centre, where the scene has the body.
  arm: vec3f,
  force: vec3f,
}

// A joint has its force and its torque as two contacts.
struct RememberedManifold {
  other: u32,
  count: u32,
  contacts: array<RememberedContact, MOST_CONTACTS>,
}

struct Memory {
  count: u32,
  manifolds: array<RememberedManifold, SLOTS>,
}

// A joint's `other`.
const THE_JOINT = 0xffffu;

@group(0) @binding(0) var<storage, read_write> memory: array<Memory>;
