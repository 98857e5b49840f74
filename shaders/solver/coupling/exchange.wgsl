// Gives each body what the ledger holds for it, and clears that. A workgroup takes a body, and a thread one of its sums.

var<workgroup> totals: array<f32, BODY_SUMS>;

// Entry (row, column) of the layer's upper triangle; see `addToLayer`.
fn layerEntry(row: u32, column: u32) -> f32 {
  let high = max(row, column);
  return totals[6u + high * (high + 1u) / 2u + min(row, column)];
}

fn layerBlock(firstRow: u32, firstColumn: u32) -> mat3x3f {
  var part: mat3x3f;
  for (var k = 0u; k < 3u; k++) {
    let column = firstColumn + k;
    part[k] = vec3f(layerEntry(firstRow, column), layerEntry(firstRow + 1u, column), layerEntry(firstRow + 2u, column));
  }
  return part;
}

// Of the layer's own inertia. Its sums are rounded, and would swamp a body that was any lighter.
const LIGHTEST = 1e-5;

// Of a particle's. The least push that one can give would fling a lighter body.
const LEAST_MASS = 0.1;

// In units of the scene's speed, as for a particle.
const FASTEST_THROW = 4.0;

fn slowedTo(velocity: vec3f, before: vec3f, limit: f32) -> vec3f {
  let fastest = max(length(before), limit);
  return velocity * (fastest / max(length(velocity), fastest));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn exchange(thread: Thread) {
  let k = thread.group.x;
  if (thread.lane < BODY_SUMS) {
    var total = 0.0;
    for (var copy = 0u; copy < BODY_COPIES; copy++) { total += takeSum(bodyEntryOf(k, copy) + thread.lane); }
    totals[thread.lane] = total * particleMass();
  }
  workgroupBarrier();
  if (thread.lane > 0u || bodies[k].free == 0u) { return; }

  let size = bodies[k].size;
  let impulse = Twist(physics.speed * vec3f(totals[0], totals[1], totals[2]), (physics.speed * size) * vec3f(totals[3], totals[4], totals[5]));
  let layer = Mobility(layerBlock(0u, 0u), layerBlock(0u, 3u) * size, layerBlock(3u, 3u) * (size * size));
  let isPushed = traceOf(layer.linear) > 0.0 || any(impulse.linear != vec3f());
  let lacking = select(0.0, max(LEAST_MASS * particleMass() - massInStep(k), 0.0), isPushed);
  let mass = massInStep(k) + lacking + LIGHTEST * traceOf(layer.linear);
  let inertia = bodies[k].inertiaInStep + diagonalOf(lacking * size * size + LIGHTEST * traceOf(layer.angular));
  let mobility = mobilityOf(mass, inertia, layer);
  let before = bodies[k].velocity;
  let after = sumOf(before, respond(mobility, impulse));
  let limit = FASTEST_THROW * physics.speed;

  bodies[k].felt = sumOf(bodies[k].felt, impulse);
  bodies[k].layer = layer;
  bodies[k].mobility = mobility;
  bodies[k].velocity = Twist(slowedTo(after.linear, before.linear, limit), slowedTo(after.angular, before.angular, 2.0 * limit / size));
}

// Ends a step's coupling, and gives each body's load and pose to the readings.
@compute @workgroup_size(WORKGROUP_SIZE)
fn account(thread: Thread) {
  let k = threadIndex(thread);
  if (k == 0u) { atomicStore(&wet.count, 0u); }
  if (!MEASURES_LOADS || k >= obstacleTotal() || bodies[k].free == 0u) { return; }
  let felt = bodies[k].felt;
  let force = felt.linear * physics.stepsPerSecond;
  let body = bodies[k];
  let pose = poseAfter(body.centre, body.orientation, body.velocity, select(0.0, physics.timeStep, POSITION_BASED));
  let torque = felt.angular * physics.stepsPerSecond + cross(pose.centre - 0.5 * solids.tankSize, force);
  let first = 6u * solidAt(FIRST_OBSTACLE + body.place);
  let firstOfPose = 6u * MOST_SOLIDS + 7u * k;
  for (var axis = 0u; axis < 3u; axis++) {
    loads[first + axis] = force[axis];
    loads[first + 3u + axis] = torque[axis];
    loads[firstOfPose + axis] = pose.centre[axis];
  }
  for (var part = 0u; part < 4u; part++) { loads[firstOfPose + 3u + part] = pose.orientation[part]; }
}
