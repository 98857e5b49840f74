// The law of a contact: it only pushes, it may close its gap and no more, and its friction is Coulomb's.

// In a step an overlap shrinks by this part of itself, and by no more than this many skins.
const MENDING = 0.3;
const MOST_MENDING = 1.0;

fn leastSpeedFor(gap: f32, skin: f32) -> f32 {
  let slop = SLOP * skin;
  let mending = clamp(-MENDING * (gap + slop), 0.0, MOST_MENDING * skin);
  // A gap no wider than rounding is none.
  return select(mending, -gap, gap > slop / 16.0) / timeStep();
}

// Each contact takes the force of the remembered ones that are nearest to it.
fn startContacts(slot: u32) {
  let owner = slot / SLOTS;
  let other = manifolds[slot].other;
  let count = manifolds[slot].count;
  let skin = skinBetween(owner, other);
  for (var k = 0u; k < count; k++) {
    manifolds[slot].contacts[k].least = leastSpeedFor(manifolds[slot].contacts[k].gap, skin);
  }
  let past = recalled(owner, other);
  if (past == SLOTS) { return; }
  for (var old = 0u; old < memory[owner].manifolds[past].count; old++) {
    let remembered = memory[owner].manifolds[past].contacts[old];
    let arm = rotatedBy(bodies[owner].orientation, remembered.arm);
    var nearest = 0u;
    for (var k = 1u; k < count; k++) {
      if (distance(manifolds[slot].contacts[k].arm, arm) < distance(manifolds[slot].contacts[nearest].arm, arm)) { nearest = k; }
    }
    let impulse = remembered.force * timeStep();
    manifolds[slot].contacts[nearest].impulse += impulse;
    give(impulseAt(manifolds[slot].contacts[nearest].arm, impulse));
  }
}

// The place of a manifold in a body's memory, or SLOTS.
fn recalled(owner: u32, other: u32) -> u32 {
  for (var past = 0u; past < memory[owner].count; past++) {
    if (memory[owner].manifolds[past].other == other) { return past; }
  }
  return SLOTS;
}

// Friction has one mass for all directions, so that it comes to oppose the slip exactly.
fn weighContacts(slot: u32) {
  for (var k = 0u; k < manifolds[slot].count; k++) {
    let normal = manifolds[slot].contacts[k].normal;
    let atPoint = mobilityAt(visit.mobility, manifolds[slot].contacts[k].arm).linear;
    let first = normalize(cross(normal, greatestAxis(-abs(normal))));
    let second = cross(normal, first);
    let own = vec2f(dot(first, atPoint * first), dot(second, atPoint * second));
    let mean = 0.5 * (own.x + own.y);
    manifolds[slot].contacts[k].normalMass = 1.0 / dot(normal, atPoint * normal);
    manifolds[slot].contacts[k].tangentMass = 1.0 / (mean * (1.0 + length(vec2f(own.x - mean, dot(first, atPoint * second)) / mean)));
  }
}

// The impulse that it has after obeying that law alone.
fn solveContact(contact: Contact, friction: f32) -> vec3f {
  let normal = contact.normal;
  let oldPush = dot(contact.impulse, normal);
  let push = max(oldPush + (contact.least - dot(normal, velocityAt(visit.velocity, contact.arm))) * contact.normalMass, 0.0);
  give(impulseAt(contact.arm, (push - oldPush) * normal));

  let velocity = velocityAt(visit.velocity, contact.arm);
  let oldGrip = contact.impulse - oldPush * normal;
  var grip = oldGrip - (velocity - dot(velocity, normal) * normal) * contact.tangentMass;
  if (length(grip) > friction * push) { grip *= friction * push / length(grip); }
  give(impulseAt(contact.arm, grip - oldGrip));
  return push * normal + grip;
}

// Several contacts are gone over twice. Once would leave the body rocking, which a stack is very slow to damp.
fn solveContacts(slot: u32, momentum: f32) {
  let count = manifolds[slot].count;
  let visits = select(2u * count, 1u, count == 1u);
  for (var turn = 0u; turn < visits; turn++) {
    let k = select(turn, turn - count, turn >= count);
    var contact = manifolds[slot].contacts[k];
    if (turn == count && all(visit.impulse.linear == vec3f())) { return; }
    if (turn < count) { contact = extrapolated(contact, momentum); }
    let impulse = solveContact(contact, manifolds[slot].friction);
    let change = keepChange(slot, k, contact, impulse - contact.impulse);
    if (turn + count < visits) { continue; }
    let push = dot(change, contact.normal);
    let speed = (change - push * contact.normal) / contact.tangentMass + push / contact.normalMass * contact.normal;
    visit.energies += vec2f(dot(speed, change), dot(speed, contact.heading));
    visit.residual = max(visit.residual, length(speed));
  }
}

// Newton's law, for the speed at the moment of impact. A step's velocity is that of its middle, whence the halves of the
// fall. A body that a few steps of gravity would bring back does not bounce.
fn bounceOf(slot: u32, contact: Contact, fall: vec3f, slop: f32) -> f32 {
  let pull = -dot(fall, contact.normal);
  let closing = -dot(velocityAt(manifolds[slot].before, contact.arm), contact.normal) - 0.5 * pull;
  let speed = sqrt(max(closing * closing + 2.0 * pull * max(contact.gap, 0.0) / timeStep(), 0.0));
  let bounce = manifolds[slot].restitution * speed;
  return select(0.0, bounce + 0.5 * pull, closing > 0.0 && bounce > max(abs(pull), slop / timeStep()));
}

// Turns a solved manifold into that at the end of the move, where the contacts that have closed bounce, and keep none of
// the speed that closed a gap or mended an overlap. It tells whether that changes anything.
fn aimRebound(slot: u32) -> bool {
  let own = placed(slot / SLOTS);
  let other = placed(manifolds[slot].other);
  let slop = SLOP * skinBetween(own.index, other.index);
  let velocity = relativeVelocity(slot);
  let shift = select(vec3f(), (velocities[own.index].linear - velocityOf(other.index).linear) * timeStep(), other.free);
  let areBalls = own.kind == SPHERE && other.kind == SPHERE && other.free;
  manifolds[slot].offset += shift;

  // One that was not needed in this step is left to the next.
  var pushes = false;
  for (var k = 0u; k < manifolds[slot].count; k++) { pushes = pushes || any(manifolds[slot].contacts[k].impulse != vec3f()); }

  var changes = false;
  for (var k = 0u; k < manifolds[slot].count; k++) {
    var contact = manifolds[slot].contacts[k];
    let gap = contact.gap + dot(contact.normal, velocityAt(velocity, contact.arm)) * timeStep();
    let touches = pushes && gap < slop;
    contact.arm -= manifolds[slot].share * shift;
    if (areBalls && touches) {
      let normal = normalize(own.origin - other.origin + shift + 1e-3 * slop * contact.normal);
      contact.impulse += dot(contact.impulse, contact.normal) * (normal - contact.normal);
      contact.normal = normal;
      contact.arm = own.origin - own.centre - own.radius * contact.normal;
    }
    let least = select(-max(gap, 0.0) / timeStep(), bounceOf(slot, contact, own.fall - other.fall, slop), touches);
    changes = changes || (touches && abs(least - contact.least) * timeStep() > slop / 8.0);
    contact.least = least;
    manifolds[slot].contacts[k] = contact;
  }
  return changes;
}

fn rememberContacts(slot: u32, place: u32) -> u32 {
  let owner = slot / SLOTS;
  var count = 0u;
  for (var k = 0u; k < manifolds[slot].count; k++) {
    let contact = manifolds[slot].contacts[k];
    let force = contact.impulse / timeStep();
    let bounced = contact.least * timeStep() > SLOP * shapes.list[owner].skin;
    if (bounced || all(force == vec3f())) { continue; }
    let arm = unrotatedBy(bodies[owner].orientation, contact.arm);
    memory[owner].manifolds[place].contacts[count] = RememberedContact(arm, force * min(1.0, shapes.mostForce / length(force)));
    count++;
  }
  return count;
}
