// How bodies move between the pushes that they get. PBF makes a step's move with the velocity that the step ends with.
// The other methods make it at the start of the next, as their particles do.

@group(0) @binding(0) var<storage, read_write> bodies: array<Body>;

fn obstacleTotal() -> u32 {
  return solids.obstacleCount + solids.meshCount;
}

fn inertiaAt(inertia: mat3x3f, orientation: vec4f) -> mat3x3f {
  let axes = axesOf(orientation);
  return axes * inertia * transpose(axes);
}

// Of the tank, after this part of the step.
fn tankSpin(part: f32) -> vec3f {
  if (!TANK_MOVES) { return vec3f(); }
  return solids.tank.angularVelocity + solids.tank.angularAcceleration * (part * physics.timeStep);
}

// An obstacle that is not free has been moved already; see carry.wgsl.
fn follow(k: u32) {
  let place = bodies[k].place;
  var after: vec3f;
  var stride: vec3f;
  var orientation: vec4f;
  var turn: vec4f;
  if (place < solids.obstacleCount) {
    let obstacle = solids.obstacles[place];
    after = obstacle.center - obstacle.stretch;
    stride = obstacle.stride;
    orientation = composed(obstacle.orientation, reversed(bodies[k].ownRotation));
    turn = obstacle.turn;
  } else {
    let index = place - solids.obstacleCount;
    let mesh = solids.meshes[index];
    let arm = rotatedBy(mesh.orientation, bodies[k].home - bodies[k].anchor);
    after = mesh.origin + arm;
    stride = mesh.stride + arm - unrotatedBy(mesh.turn, arm);
    orientation = mesh.orientation;
    turn = mesh.turn;
  }
  bodies[k].centre = select(after, after - stride, POSITION_BASED);
  bodies[k].orientation = select(orientation, composed(reversed(turn), orientation), POSITION_BASED);
  bodies[k].velocity = Twist(stride * physics.stepsPerSecond, angleOf(turn) * physics.stepsPerSecond);
}

fn moveOn(k: u32) {
  let pose = poseAfter(bodies[k].centre, bodies[k].orientation, bodies[k].moving, physics.timeStep);
  bodies[k].centre = pose.centre;
  bodies[k].orientation = pose.orientation;
}

// A hand closes this part of the way to its place in a step, at no more than a spacing, and takes this part of the spin.
const HAND_PULL = 0.15;

// A body's angular momentum is kept exactly, and it turns with the inertia that it has half way through the step.
@compute @workgroup_size(WORKGROUP_SIZE)
fn begin(thread: Thread) {
  let k = threadIndex(thread);
  if (k >= obstacleTotal()) { return; }
  let step = physics.timeStep;
  bodies[k].timeStep = step;
  bodies[k].felt = Twist();
  bodies[k].layer = Mobility();
  if (bodies[k].free == 0u) { follow(k); }
  if (bodies[k].free == 0u || step == 0.0) { return; }

  let inertia = bodies[k].inertia;
  var momentum = inertiaAt(inertia, bodies[k].orientation) * (bodies[k].velocity.angular + tankSpin(0.0));
  if (TANK_MOVES) { momentum = unrotatedBy(turnBy(tankSpin(0.5) * step), momentum); }
  if (!POSITION_BASED) { moveOn(k); }

  var velocity = Twist(accelerated(bodies[k].velocity.linear, bodies[k].centre), bodies[k].velocity.angular);
  var inertiaInStep: mat3x3f;
  for (var rounds = 0; rounds < 3; rounds++) {
    inertiaInStep = inertiaAt(inertia, composed(turnBy(0.5 * step * velocity.angular), bodies[k].orientation));
    velocity.angular = inverseOf(inertiaInStep) * momentum - tankSpin(1.0);
  }
  if (bodies[k].hand.w > 0.0) {
    let way = HAND_PULL * (bodies[k].hand.xyz - bodies[k].centre);
    let longest = SPACING * physics.radius;
    velocity = Twist(way * (longest / max(length(way), longest)) / step, (1.0 - HAND_PULL) * velocity.angular);
  }
  bodies[k].velocity = velocity;
  bodies[k].fall = select(bodyForceAt(bodies[k].centre) * step, vec3f(), bodies[k].hand.w > 0.0);
  bodies[k].inertiaInStep = inertiaInStep;
  bodies[k].mobility = mobilityOf(massInStep(k), inertiaInStep, Mobility());
}

fn massInStep(k: u32) -> f32 {
  return select(bodies[k].mass, bodies[k].heldMass, bodies[k].hand.w > 0.0);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn end(thread: Thread) {
  let k = threadIndex(thread);
  if (k >= obstacleTotal() || bodies[k].free == 0u) { return; }
  bodies[k].moving = bodies[k].velocity;
  let velocity = sumOf(bodies[k].velocity, bodies[k].rebound);
  bodies[k].velocity = velocity;
  let fraction = bodies[k].age.y + physics.timeStep;
  bodies[k].age = vec2f(bodies[k].age.x + floor(fraction), fract(fraction));
  if (POSITION_BASED) { moveOn(k); }
  let momentum = bodies[k].inertiaInStep * (velocity.angular + tankSpin(1.0));
  bodies[k].velocity.angular = inverseOf(inertiaAt(bodies[k].inertia, bodies[k].orientation)) * momentum - tankSpin(1.0);
  // The step shortens for a fast body as for a fast particle, and so that any but a ball turns by a third of a radian at most.
  let isBall = isSphere(solidAt(FIRST_OBSTACLE + bodies[k].place));
  let lever = select(max(0.5 * bodies[k].size, 4.0 * SPACING * physics.radius), 0.0, isBall);
  atomicMax(&status.topSpeed, bitcast<u32>(length(velocity.linear) + lever * length(velocity.angular)));
}
