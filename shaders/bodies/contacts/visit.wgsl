// What the solver has in hand while it visits one manifold.

@group(0) @binding(0) var<storage, read_write> manifolds: array<Manifold>;

// The obstacles' velocities, during a solve.
var<workgroup> velocities: array<Twist, WORKGROUP_SIZE>;

struct Visit {
  mobility: Mobility,
  // The owner's velocity relative to the other's, and the impulse that it has been given in this visit.
  velocity: Twist,
  impulse: Twist,
  // The changes' products with themselves and with the heading, as energies, and the greatest change in speed.
  energies: vec2f,
  residual: f32,
}

var<private> visit: Visit;

fn isJointSlot(slot: u32) -> bool {
  return HAS_JOINTS && slot % SLOTS == 0u;
}

fn velocityOf(index: u32) -> Twist {
  if (index >= shapes.obstacleCount) { return Twist(); }
  return velocities[index];
}

fn isFree(index: u32) -> bool {
  return index < shapes.obstacleCount && bodies[index].free != 0u;
}

fn relativeVelocity(slot: u32) -> Twist {
  return relativeTo(velocities[slot / SLOTS], velocityOf(manifolds[slot].other), manifolds[slot].offset);
}

fn scaled(twist: Twist, factor: f32) -> Twist {
  return Twist(twist.linear * factor, twist.angular * factor);
}

fn powerOf(impulse: Twist, velocity: Twist) -> f32 {
  return dot(impulse.linear, velocity.linear) + dot(impulse.angular, velocity.angular);
}

fn impulseAt(arm: vec3f, impulse: vec3f) -> Twist {
  return Twist(impulse, cross(arm, impulse));
}

// The same mobility, for impulses and velocities at a point `arm` away.
fn mobilityAt(mobility: Mobility, arm: vec3f) -> Mobility {
  let crossing = mat3x3f(0.0, arm.z, -arm.y, -arm.z, 0.0, arm.x, arm.y, -arm.x, 0.0);
  let coupling = mobility.coupling - crossing * mobility.angular;
  return Mobility(mobility.linear + coupling * crossing - crossing * transpose(mobility.coupling), coupling, mobility.angular);
}

fn relativeMobility(slot: u32) -> Mobility {
  let own = bodies[slot / SLOTS].mobility;
  let index = manifolds[slot].other;
  if (!isFree(index)) { return own; }
  let other = mobilityAt(bodies[index].mobility, manifolds[slot].offset);
  return Mobility(own.linear + other.linear, own.coupling + other.coupling, own.angular + other.angular);
}

fn give(impulse: Twist) {
  visit.impulse = sumOf(visit.impulse, impulse);
  visit.velocity = sumOf(visit.velocity, respond(visit.mobility, impulse));
}

// The owner gets the visit's impulse, and the other its opposite along the same line.
fn endVisit(slot: u32) {
  let other = manifolds[slot].other;
  var index = slot / SLOTS;
  var impulse = visit.impulse;
  for (var left = 1u + u32(isFree(other)); left > 0u; left--) {
    velocities[index] = sumOf(velocities[index], respond(bodies[index].mobility, impulse));
    impulse = Twist(-impulse.linear, -impulse.angular - cross(manifolds[slot].offset, impulse.linear));
    index = other;
  }
}

// Carries an impulse on along the direction of the last sweeps; see sweeps.wgsl.
fn extrapolated(last: Contact, momentum: f32) -> Contact {
  var contact = last;
  contact.impulse += momentum * last.heading;
  contact.heading = momentum * last.heading + last.change;
  contact.change = vec3f();
  return contact;
}

// Gives the whole of this sweep's change.
fn keepChange(slot: u32, k: u32, contact: Contact, change: vec3f) -> vec3f {
  manifolds[slot].contacts[k].impulse = contact.impulse + change;
  manifolds[slot].contacts[k].change = contact.change + change;
  manifolds[slot].contacts[k].heading = contact.heading;
  return contact.change + change;
}
