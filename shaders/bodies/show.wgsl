// Shows the fluid where the bodies are. It binds the solids' uniform as storage, and runs as one workgroup.

@group(0) @binding(0) var<storage, read_write> shown: Solids;
@group(0) @binding(1) var<storage, read_write> bodies: array<Body>;

// The least and the greatest slab that each obstacle touches on each axis.
var<workgroup> spans: array<array<vec3u, 2>, MOST_OBSTACLES>;

fn showBody(k: u32) {
  let step = physics.timeStep;
  let velocity = bodies[k].velocity;
  let turn = turnBy(velocity.angular * step);
  let pose = poseAfter(bodies[k].centre, bodies[k].orientation, velocity, select(0.0, step, POSITION_BASED));
  let centre = pose.centre;
  let orientation = pose.orientation;
  let arm = rotatedBy(orientation, bodies[k].anchor - bodies[k].home);
  let stride = velocity.linear * step + arm - unrotatedBy(turn, arm);

  let place = bodies[k].place;
  if (place < shown.obstacleCount) {
    shown.obstacles[place].center = centre + arm;
    shown.obstacles[place].stride = stride;
    shown.obstacles[place].orientation = composed(orientation, bodies[k].ownRotation);
    shown.obstacles[place].turn = turn;
  } else {
    let mesh = place - shown.obstacleCount;
    shown.meshes[mesh].origin = centre + arm;
    shown.meshes[mesh].stride = stride;
    shown.meshes[mesh].orientation = orientation;
    shown.meshes[mesh].turn = turn;
  }
  // The layer has taken back its part.
  bodies[k].felt = differenceOf(bodies[k].felt, respond(bodies[k].layer, differenceOf(velocity, bodies[k].unpushed)));
  bodies[k].unpushed = velocity;
  let nudge = differenceOf(velocity, bodies[k].moving);
  shown.bodies[place] = ShownBody(centre, k, nudge.linear * step, bodies[k].size, nudge.angular * step, bodies[k].mass);
}

fn slabsOf(place: u32, sweep: f32) -> array<vec3u, 2> {
  var middle: vec3f;
  var half: vec3f;
  var orientation: vec4f;
  var margin = sweep;
  if (place < shown.obstacleCount) {
    let obstacle = shown.obstacles[place];
    middle = obstacle.center;
    half = obstacle.halfSize;
    orientation = obstacle.orientation;
    margin += obstacle.radius;
  } else {
    let index = place - shown.obstacleCount;
    let mesh = shown.meshes[index];
    half = 0.5 * shown.fieldCell * vec3f(mesh.bricks * (BRICK - 1u));
    orientation = mesh.orientation;
    middle = mesh.origin + rotatedBy(orientation, half);
  }
  let axes = axesOf(orientation);
  let extent = abs(axes[0]) * half.x + abs(axes[1]) * half.y + abs(axes[2]) * half.z + margin;
  return array(slabAt(middle - extent, shown.tankSize), slabAt(middle + extent, shown.tankSize));
}

fn bitOf(place: u32) -> Nearby {
  return select(vec4u(), vec4u(1u << (place % 32u)), vec4u(0u, 1u, 2u, 3u) == vec4u(place / 32u));
}

fn show(lane: u32, predicting: bool) {
  let count = shown.obstacleCount + shown.meshCount;
  for (var k = lane; k < count; k += WORKGROUP_SIZE) {
    let place = bodies[k].place;
    if (bodies[k].free != 0u) {
      if (predicting && POSITION_BASED && physics.timeStep > 0.0) { bodies[k].moving = bodies[k].velocity; }
      showBody(k);
    } else {
      shown.bodies[place].index = NOT_FREE;
    }
    // It is also where it has come from, for the particles that it carries.
    let speed = length(bodies[k].velocity.linear) + bodies[k].size * length(bodies[k].velocity.angular);
    spans[place] = slabsOf(place, speed * physics.timeStep);
  }
  workgroupBarrier();

  if (predicting && lane == 0u) {
    var free = Nearby();
    for (var k = 0u; k < count; k++) { free |= bitOf(bodies[k].place) * bodies[k].free; }
    shown.free = free;
  }
  for (var k = lane; k < 3u * SLABS; k += WORKGROUP_SIZE) {
    var slab = Slab();
    for (var place = 0u; place < count; place++) {
      let bit = bitOf(place);
      slab.begun |= select(vec4u(), bit, spans[place][0][k / SLABS] <= k % SLABS);
      slab.unended |= select(vec4u(), bit, spans[place][1][k / SLABS] >= k % SLABS);
    }
    shown.slabs[k] = slab;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn showPredicted(@builtin(local_invocation_index) lane: u32) {
  show(lane, true);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn showPushed(@builtin(local_invocation_index) lane: u32) {
  show(lane, false);
}
