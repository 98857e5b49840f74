// Joints, each solved exactly as one block. They are made to hold at the end of the move, by impulses along the
// directions at its start, as in SHAKE (Ryckaert, Ciccotti and Berendsen 1977), so a pendulum neither drifts nor slows.
// A joint's manifold has the linear and the angular part of its impulse as two contacts.

// A time and a speed or a position.
@group(0) @binding(0) var<storage> motorRows: array<vec2f>;

const FULL_TURN = 6.2831853;

// A joint that has been put out of true comes back by no more than this angle in a step.
const MOST_TURN = 0.05;

fn startJoint(slot: u32) {
  let owner = slot / SLOTS;
  manifolds[slot].isProjecting = 0u;
  let past = recalled(owner, THE_JOINT);
  var parts: array<vec3f, 2>;
  for (var k = 0u; k < 2u; k++) {
    if (past < SLOTS) { parts[k] = memory[owner].manifolds[past].contacts[k].force * timeStep(); }
    manifolds[slot].contacts[k] = Contact();
    manifolds[slot].contacts[k].impulse = parts[k];
  }
  give(Twist(parts[0], parts[1]));
}

fn rememberJoint(slot: u32, place: u32) -> u32 {
  // A whirling body pulls with many times its weight.
  let most = 100.0 * shapes.mostForce * timeStep();
  let scale = most / max(length(manifolds[slot].contacts[0].impulse), most) / timeStep();
  for (var k = 0u; k < 2u; k++) {
    memory[slot / SLOTS].manifolds[place].contacts[k] = RememberedContact(vec3f(), manifolds[slot].contacts[k].impulse * scale);
  }
  return 2u;
}

// In a step, radians. Beyond it, or out of true, a joint that kept the velocity of its move could gain energy.
const CALM_TURN = 0.3;

fn orientationOf(index: u32) -> vec4f {
  if (index >= shapes.obstacleCount) { return vec4f(0, 0, 0, 1); }
  return bodies[index].orientation;
}

fn armOf(index: u32, pivot: vec3f) -> vec3f {
  if (index >= shapes.obstacleCount) { return pivot; }
  return rotatedBy(bodies[index].orientation, pivot - bodies[index].home);
}

fn isTrue(slot: u32) -> bool {
  let owner = slot / SLOTS;
  let pivot = shapes.list[owner].joint.pivot;
  let apart = manifolds[slot].offset + armOf(owner, pivot) - armOf(manifolds[slot].other, pivot);
  return shapes.list[owner].joint.kind == SLIDER || length(apart) < shapes.list[owner].skin;
}

// Tells whether the joint needs a rebound.
fn aimJoint(slot: u32) -> bool {
  let spin = max(length(velocities[slot / SLOTS].angular), length(velocityOf(manifolds[slot].other).angular));
  let isCalm = isTrue(slot) && spin * timeStep() < CALM_TURN;
  manifolds[slot].isProjecting = u32(!isCalm);
  return !isCalm;
}

// A link that the step cannot follow is slowed. It would otherwise draw energy from the error in its own turning.
fn calm(owner: u32) {
  let slot = owner * SLOTS;
  if (shapes.list[owner].joint.kind == NO_JOINT || manifolds[slot].isProjecting == 0u) { return; }
  // A wheel, or a top on a fixed bearing, may spin as fast as it likes.
  if (isTrue(slot) && (shapes.list[owner].joint.kind != BALL || !isFree(manifolds[slot].other))) { return; }
  velocities[owner].angular = limited(velocities[owner].angular, CALM_TURN / timeStep());
}

// Tension turns a link back into line like a spring, which for a light link with a heavy load is too stiff for the step.
// The link then turns as if it had that much more inertia (Andrews, Teichmann and Kry 2017).
fn steady(index: u32) {
  var inertia = mat3x3f();
  for (var owner = 0u; owner < shapes.obstacleCount; owner++) {
    let isEnd = owner == index || shapes.list[owner].joint.other == index;
    if (!isEnd || memory[owner].count == 0u || memory[owner].manifolds[0].other != THE_JOINT) { continue; }
    let arm = armOf(index, shapes.list[owner].joint.pivot);
    let weight = length(memory[owner].manifolds[0].contacts[0].force) * timeStep() * timeStep() / max(length(arm), 1e-9);
    inertia += (diagonalOf(dot(arm, arm)) - mat3x3f(arm * arm.x, arm * arm.y, arm * arm.z)) * weight;
  }
  let own = bodies[index].mobility;
  let stiffness = traceOf(own.angular * inertia);
  if (stiffness <= 1.0) { return; }
  let angular = inverseOf(inverseOf(own.angular) + inertia * (1.0 - 1.0 / stiffness));
  let carried = own.coupling * inverseOf(own.angular);
  bodies[index].mobility = Mobility(own.linear + carried * (angular - own.angular) * transpose(carried), carried * angular, angular);
}

// The motor's speed or position, when its body is `age` seconds old: a whole number and a fraction.
fn motorAt(joint: Joint, age: vec2f) -> f32 {
  var time = age.x + age.y;
  if (joint.period > 0.0) {
    let start = motorRows[joint.firstRow].x;
    time = start + joint.period * fract(fract((age.x - start) / joint.period) + age.y / joint.period);
  }
  var low = joint.firstRow;
  var high = low + joint.rowCount - 1u;
  while (high > low + 1u) {
    let middle = (low + high) / 2u;
    if (motorRows[middle].x <= time) { low = middle; } else { high = middle; }
  }
  return mix(motorRows[low].y, motorRows[high].y, saturate((time - motorRows[low].x) / max(motorRows[high].x - motorRows[low].x, 1e-9)));
}

fn limited(vector: vec3f, longest: f32) -> vec3f {
  return vector * (longest / max(length(vector), longest));
}

// How far a step's turn takes the end of a vector off its tangent. Beyond a radian no impulse could make up for it.
fn curveOf(spin: vec3f, vector: vec3f) -> vec3f {
  let angle = limited(spin * timeStep(), 1.0);
  let turn = turnBy(angle);
  let twice = 2.0 * cross(turn.xyz, vector);
  return turn.w * twice + cross(turn.xyz, twice) - cross(angle, vector);
}

// The least, the greatest and the motor's speed along a joint that stands at `position`.
fn speedsAlong(owner: u32, position: f32) -> vec3f {
  let joint = shapes.list[owner].joint;
  let step = timeStep();
  let wrap = select(0.0, FULL_TURN, joint.kind == HINGE);
  let mending = select(shapes.margin, MOST_TURN, joint.kind == HINGE);
  var speeds = vec3f(-3e38, 3e38, 0.0);
  if (joint.limited != 0u) {
    let room = joint.limits - position - wrap * round((0.5 * (joint.limits.x + joint.limits.y) - position) / FULL_TURN);
    speeds = vec3f(min(room.x, mending) / step, max(room.y, -mending) / step, 0.0);
  }
  if (joint.rowCount > 0u) {
    let now = motorAt(joint, bodies[owner].age);
    let next = motorAt(joint, bodies[owner].age + vec2f(0.0, step));
    let lag = now - position - wrap * round((now - position) / FULL_TURN);
    speeds.z = 0.5 * (now + next);
    if (joint.positions != 0u) {
      // A table that repeats may jump back at its end.
      let ahead = next - now - wrap * round((next - now) / FULL_TURN);
      speeds.z = (clamp(ahead, -10.0 * mending, 10.0 * mending) + clamp(lag, -mending, mending)) / step;
    }
  }
  return speeds;
}

// The impulse that changes a velocity by `change`, by Schur's complement.
fn impulseFor(mobility: Mobility, change: Twist) -> Twist {
  let linear = inverseOf(mobility.linear);
  let mixed = linear * mobility.coupling;
  let angular = inverseOf(mobility.angular - transpose(mobility.coupling) * mixed) * (change.angular - change.linear * mixed);
  return Twist(linear * change.linear - mixed * angular, angular);
}

// `given` is the joint's impulse so far. What is not linear in the velocities is bounded, or the sweeps could diverge.
fn jointImpulse(slot: u32, given: Twist) -> Twist {
  let owner = slot / SLOTS;
  let joint = shapes.list[owner].joint;
  let spin = velocities[owner].angular;
  let otherSpin = velocityOf(joint.other).angular;
  let step = timeStep();
  let ownOrientation = orientationOf(owner);
  let otherOrientation = orientationOf(joint.other);
  let looksAhead = f32(manifolds[slot].isProjecting == 0u);

  let arm = armOf(owner, joint.pivot);
  let otherArm = armOf(joint.other, joint.pivot);
  let axis = rotatedBy(otherOrientation, joint.axis);
  let apart = manifolds[slot].offset + (arm - otherArm);
  let shift = select(0.0, dot(apart, axis), joint.kind == SLIDER);
  let curve = curveOf(spin, arm) - curveOf(otherSpin, otherArm + shift * axis);
  var miss = velocityAt(visit.velocity, arm) * step + looksAhead * (limited(apart - shift * axis, shapes.margin) + curve);
  if (joint.kind == BALL) {
    // A remembered impulse has a moment about the pivot, which has moved since.
    let untwisting = Twist(vec3f(), cross(arm, given.linear) - given.angular);
    let change = -miss / step - velocityAt(respond(visit.mobility, untwisting), arm);
    return sumOf(untwisting, impulseAt(arm, inverseOf(mobilityAt(visit.mobility, arm).linear) * change));
  }

  var turn = composed(ownOrientation, reversed(otherOrientation));
  turn *= select(1.0, -1.0, turn.w < 0.0);
  var tilt = visit.velocity.angular * step;
  var freedom = Twist(axis, vec3f());
  var position = shift;
  if (joint.kind == HINGE) {
    let askew = limited(rotatedBy(ownOrientation, joint.axis) - axis, MOST_TURN) + curveOf(spin, axis) - curveOf(otherSpin, axis);
    tilt = cross(axis, cross(tilt, axis) + looksAhead * askew);
    freedom = Twist(cross(arm, axis), axis);
    position = 2.0 * atan2(dot(turn.xyz, axis), turn.w);
  } else {
    tilt += looksAhead * limited(2.0 * turn.xyz, MOST_TURN);
    miss -= looksAhead * limited(dot(miss, axis) * cross(otherSpin * step, axis), shapes.margin);
    miss -= dot(miss, axis) * axis;
  }

  // First the impulse that mends the joint and leaves its speed alone, and then the one along its freedom.
  let mending = impulseFor(visit.mobility, Twist((cross(tilt, arm) - miss) / step, -tilt / step));
  let driving = impulseFor(visit.mobility, freedom);
  let inertia = powerOf(driving, freedom);
  let speed = dot(axis, select(visit.velocity.linear, visit.velocity.angular, joint.kind == HINGE));
  let coasting = speed - powerOf(sumOf(given, mending), freedom) / inertia;
  // On a turning rail, a straight move also takes a slider outwards.
  let speeds = speedsAlong(owner, position) - select(0.0, looksAhead * dot(curve, axis) / step, joint.kind == SLIDER);
  let most = joint.strength * step / inertia;
  let wanted = clamp(clamp(speeds.z, coasting - most, coasting + most), speeds.x, speeds.y);
  return sumOf(mending, scaled(driving, wanted - speed));
}

fn solveJoint(slot: u32, momentum: f32) {
  let linear = extrapolated(manifolds[slot].contacts[0], momentum);
  let angular = extrapolated(manifolds[slot].contacts[1], momentum);
  let impulse = jointImpulse(slot, Twist(linear.impulse, angular.impulse));
  let change = respond(visit.mobility, impulse);
  give(impulse);
  visit.energies = vec2f(powerOf(impulse, change), powerOf(Twist(linear.heading, angular.heading), change));
  visit.residual = length(change.linear) + shapes.list[slot / SLOTS].lever * length(change.angular);
  keepChange(slot, 0u, linear, impulse.linear);
  keepChange(slot, 1u, angular, impulse.angular);
}
