// What the passes of one step hand on. Each free body has SLOTS manifolds: one for its joint, and one for each shape near it.

struct Contact {
  // From the owner's centre. Both bodies are pushed at this one point, which conserves angular momentum.
  arm: vec3f,
  gap: f32,
  // Towards the owner.
  normal: vec3f,
  // The least speed at which they may part.
  least: f32,
  // On the owner, so far in this step.
  impulse: vec3f,
  normalMass: f32,
  // The last sweep's change to the impulse, and the direction that the sweeps before it took.
  change: vec3f,
  tangentMass: f32,
  heading: vec3f,
}

struct Manifold {
  other: u32,
  count: u32,
  // Manifolds of one colour share no free body.
  colour: u32,
  // Of a joint in the rebound: it only takes away the velocity that it forbids.
  isProjecting: u32,
  // From the other's centre to the owner's.
  offset: vec3f,
  friction: f32,
  // The other's share of any distance between the two bodies' own points of contact.
  share: f32,
  restitution: f32,
  // Relative to the other: the owner's velocity before any contact, and how an impulse changes it.
  before: Twist,
  mobility: Mobility,
  contacts: array<Contact, MOST_CONTACTS>,
}

struct Pair {
  slot: u32,
  other: u32,
  // They may touch in this step where they are nearer than this.
  range: f32,
}

// It begins with the size of the dispatch that gives a workgroup to each pair.
struct Pairs {
  workgroups: vec3u,
  list: array<Pair, MOST_PAIRS>,
}

struct Plan {
  // Until the step's first solve.
  fresh: u32,
  colourCount: u32,
  // A bit for each of a body's slots that is in use.
  slots: array<u32, MOST_OBSTACLES>,
}

fn inSlot(owner: u32, slots: u32) -> u32 {
  return owner * SLOTS + firstTrailingBit(slots);
}

fn withoutFirst(slots: u32) -> u32 {
  return slots & (slots - 1u);
}
