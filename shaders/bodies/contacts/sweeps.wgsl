// The solver: one workgroup, with a lane for each obstacle. It makes projected Gauss-Seidel sweeps over the manifolds,
// a colour at a time, and accelerates them by the nonsmooth nonlinear conjugate gradient method (Silcowitz-Hansen, Niebe
// and Erleben 2010), without which a heavy body would sink through a light one.

struct Stage {
  mostSweeps: u32,
  // The step's last solve also finds the rebound, and remembers the forces.
  isLast: u32,
}

@group(0) @binding(0) var<uniform> stage: Stage;
@group(0) @binding(1) var<storage, read_write> plan: Plan;

// A manifold has settled when a sweep changes its speed by less than these parts of that speed and of a step's fall.
const TOLERANCE = vec2f(1e-3, 2e-4);
// m/s². It stands in for gravity in a scene without any.
const LEAST_PULL = 1.0;
// Sweeps times colours, which bounds the time of a solve.
const MOST_ROUNDS = 450u;

struct Progress {
  momentum: f32,
  settled: u32,
}

var<workgroup> colourCount: u32;
var<workgroup> isFresh: u32;
var<workgroup> rebounds: u32;
var<workgroup> progress: Progress;
var<workgroup> unsettled: atomic<u32>;
var<workgroup> energies: array<vec2f, WORKGROUP_SIZE>;
var<workgroup> slotsOf: array<u32, WORKGROUP_SIZE>;
var<workgroup> takenColours: array<u32, WORKGROUP_SIZE>;

// Drops the pairs that have no contacts, and opens the joint's manifold.
fn slotsInUse(lane: u32) -> u32 {
  var slots = plan.slots[lane];
  for (var left = slots; left != 0u; left = withoutFirst(left)) {
    let slot = inSlot(lane, left);
    if (isJointSlot(slot)) {
      manifolds[slot].other = shapes.list[lane].joint.other;
      manifolds[slot].offset = bodies[lane].centre - placed(shapes.list[lane].joint.other).centre;
    } else if (manifolds[slot].count == 0u) {
      slots ^= 1u << (slot % SLOTS);
    }
  }
  return slots;
}

// Greedily, in an order that does not depend on the GPU. An owner's colours rise with its slots. Colours from 32 on
// are used once each.
fn colourManifolds() -> u32 {
  var count = 0u;
  for (var owner = 0u; owner < shapes.obstacleCount; owner++) {
    var passed = 0u;
    for (var left = slotsOf[owner]; left != 0u; left = withoutFirst(left)) {
      let slot = inSlot(owner, left);
      let other = select(owner, manifolds[slot].other, isFree(manifolds[slot].other));
      let taken = passed | takenColours[owner] | takenColours[other];
      let bit = ~taken & (taken + 1u);
      let colour = select(firstTrailingBit(bit), max(count, 32u), bit == 0u);
      takenColours[owner] |= bit;
      takenColours[other] |= bit;
      passed = bit | (bit - 1u);
      manifolds[slot].colour = colour;
      count = max(count, colour + 1u);
    }
  }
  return count;
}

fn startManifold(slot: u32) {
  if (isJointSlot(slot)) { startJoint(slot); } else { startContacts(slot); }
}

fn solveManifold(slot: u32, momentum: f32) {
  let owner = slot / SLOTS;
  if (isJointSlot(slot)) { solveJoint(slot, momentum); } else { solveContacts(slot, momentum); }
  let speed = length(visit.velocity.linear) + shapes.list[owner].lever * length(visit.velocity.angular);
  let fall = max(length(bodies[owner].fall), LEAST_PULL * timeStep());
  if (visit.residual > dot(TOLERANCE, vec2f(speed, fall))) { atomicStore(&unsettled, 1u); }
  energies[owner] += visit.energies;
}

// Visits every manifold, to give it its remembered impulses if `starting`, and otherwise to solve it.
fn sweep(lane: u32, colours: u32, starting: bool, momentum: f32) {
  var left = slotsOf[lane];
  for (var colour = 0u; colour < colours; colour++) {
    let slot = inSlot(lane, left);
    if (left != 0u && manifolds[slot].colour == colour) {
      visit = Visit(manifolds[slot].mobility, relativeVelocity(slot), Twist(), vec2f(), 0.0);
      if (starting) { startManifold(slot); } else { solveManifold(slot, momentum); }
      endVisit(slot);
      left = withoutFirst(left);
    }
    workgroupBarrier();
  }
}

// The fluid changes the bodies' mobilities between solves.
fn weigh(lane: u32) {
  for (var left = slotsOf[lane]; left != 0u; left = withoutFirst(left)) {
    let slot = inSlot(lane, left);
    visit.mobility = relativeMobility(slot);
    manifolds[slot].mobility = visit.mobility;
    if (!isJointSlot(slot)) { weighContacts(slot); }
  }
}

// Velocities are linear in the impulses, so they are carried on in the same way, and each impulse at its next visit.
// A step begins with a sweep 0, which gives the remembered impulses.
fn converge(lane: u32, colours: u32, firstSweep: u32) {
  var heading = Twist();
  var firstEnergy = 0.0;
  var lastEnergy = 0.0;
  var momentum = 0.0;
  let most = min(stage.mostSweeps, max(MOST_ROUNDS / colours, 2u));
  for (var sweeps = firstSweep; ; sweeps++) {
    let start = velocities[lane];
    energies[lane] = vec2f();
    workgroupBarrier();
    sweep(lane, colours, sweeps == 0u, momentum);
    if (lane == 0u) {
      var energy = vec2f();
      for (var k = 0u; k < shapes.obstacleCount; k += 4u) { energy += (energies[k] + energies[k + 1u]) + (energies[k + 2u] + energies[k + 3u]); }
      // The paper starts afresh whenever the changes grow. Here they must also have turned against the heading,
      // or have outgrown the first sweep's, as they do where a body is crushed and there is no solution.
      if (sweeps <= 1u) { firstEnergy = energy.x; }
      let next = select(f32(energy.y > 0.0), energy.x / lastEnergy, energy.x < lastEnergy);
      progress = Progress(select(0.0, next, energy.x < firstEnergy), 1u - atomicExchange(&unsettled, 0u));
      lastEnergy = energy.x;
    }
    let made = workgroupUniformLoad(&progress);
    if ((made.settled != 0u && sweeps > 0u) || sweeps >= most) { return; }
    momentum = made.momentum;
    let change = differenceOf(velocities[lane], start);
    velocities[lane] = sumOf(velocities[lane], scaled(heading, momentum));
    heading = sumOf(scaled(heading, momentum), change);
  }
}

fn remember(lane: u32) {
  var count = 0u;
  for (var left = slotsOf[lane]; left != 0u; left = withoutFirst(left)) {
    let slot = inSlot(lane, left);
    var contacts: u32;
    if (isJointSlot(slot)) { contacts = rememberJoint(slot, count); } else { contacts = rememberContacts(slot, count); }
    memory[lane].manifolds[count].other = select(manifolds[slot].other, THE_JOINT, isJointSlot(slot));
    memory[lane].manifolds[count].count = contacts;
    count += u32(contacts > 0u);
  }
  memory[lane].count = count;
}

// Gives the number of colours.
fn openPlan(lane: u32, fresh: bool) -> u32 {
  if (fresh) { plan.slots[lane] = slotsInUse(lane); }
  slotsOf[lane] = plan.slots[lane];
  if (fresh) {
    storageBarrier();
    workgroupBarrier();
    if (lane == 0u) {
      colourCount = colourManifolds();
      plan.colourCount = colourCount;
      plan.fresh = 0u;
    }
    storageBarrier();
  }
  return workgroupUniformLoad(&colourCount);
}

// Whether any manifold wants another speed after the move than during it.
fn aimRebounds(lane: u32) -> bool {
  for (var left = slotsOf[lane]; left != 0u; left = withoutFirst(left)) {
    let slot = inSlot(lane, left);
    var changes: bool;
    if (isJointSlot(slot)) { changes = aimJoint(slot); } else { changes = aimRebound(slot); }
    if (changes) { atomicStore(&unsettled, 1u); }
  }
  workgroupBarrier();
  if (lane == 0u) { rebounds = atomicExchange(&unsettled, 0u); }
  return workgroupUniformLoad(&rebounds) != 0u;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn solve(@builtin(local_invocation_index) lane: u32) {
  if (lane == 0u) {
    isFresh = plan.fresh;
    colourCount = plan.colourCount;
  }
  let fresh = workgroupUniformLoad(&isFresh) != 0u;
  let colours = openPlan(lane, fresh);
  let free = isFree(lane);
  var rebound = Twist();
  if (colours > 0u) {
    if (lane < shapes.obstacleCount) { velocities[lane] = bodies[lane].velocity; }
    if (HAS_JOINTS) {
      if (free) { steady(lane); }
      storageBarrier();
    }
    // The move, and then the rebound. They share one call, since a compiler copies the whole solver into each.
    for (var isRebound = false; ; isRebound = true) {
      weigh(lane);
      converge(lane, colours, u32(!fresh || isRebound));
      if (free && !isRebound) { bodies[lane].velocity = velocities[lane]; }
      if (free) { rebound = differenceOf(velocities[lane], bodies[lane].velocity); }
      if (isRebound || stage.isLast == 0u) { break; }
      if (!aimRebounds(lane)) { break; }
      if (HAS_JOINTS && free) { calm(lane); }
    }
  }
  if (free && stage.isLast != 0u) {
    bodies[lane].rebound = rebound;
    remember(lane);
  }
}
