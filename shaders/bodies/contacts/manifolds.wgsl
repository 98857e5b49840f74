// The narrow phase: a workgroup for each pair finds its candidates, and chooses the few that hold it best.

@group(0) @binding(0) var<storage> pairs: Pairs;
@group(0) @binding(1) var<storage, read_write> manifolds: array<Manifold>;

var<workgroup> bids: array<atomic<u32>, MOST_CONTACTS + 1u>;
var<workgroup> chosen: array<Candidate, MOST_CONTACTS>;
var<workgroup> winningBid: u32;
// The sum of the deep candidates' normals, and their number, in 1024ths.
var<workgroup> waysOut: array<atomic<i32>, 4>;

fn isDeep(candidate: Candidate) -> bool {
  return candidate.gap < -0.9 * meeting.skin;
}

// Probes that are deep in a mesh each make for the nearest way out, which may be on opposite sides. They follow the
// majority, or if there is none the bounding boxes.
fn untangle() {
  for (var k = 0u; k < candidateCount; k++) {
    if (!isDeep(candidates[k])) { continue; }
    let vote = vec4i(1024.0 * vec4f(candidates[k].normal, 1.0));
    for (var part = 0; part < 4; part++) { atomicAdd(&waysOut[part], vote[part]); }
  }
  workgroupBarrier();
  let votes = f32(atomicLoad(&waysOut[3]));
  if (votes == 0.0) { return; }
  let mean = vec3f(vec3i(atomicLoad(&waysOut[0]), atomicLoad(&waysOut[1]), atomicLoad(&waysOut[2]))) / votes;
  let agree = length(mean) > 0.3;
  var way = mean / max(length(mean), 0.3);
  if (!agree) { way = separationOfBounds(vec3f()).normal; }
  var kept = 0u;
  for (var k = 0u; k < candidateCount; k++) {
    var candidate = candidates[k];
    if (!agree && isDeep(candidate)) { candidate.normal = way; }
    if (dot(candidate.normal, way) < select(-0.3, 0.3, isDeep(candidate))) { continue; }
    candidates[kept] = candidate;
    kept++;
  }
  candidateCount = kept;
}

// The first choice is the most urgent. Each later one is as unlike the earlier ones as it can be for its gap, which
// picks the corners of a flat face, and the points that a round one would tip on to.
fn worthOf(candidate: Candidate, count: u32) -> f32 {
  if (count == 0u) { return 1.0 / (1.0 + max(candidate.urgency / meeting.slop, 0.0)) - min(candidate.urgency / meeting.slop, 0.0); }
  let size = min(boundOf(meeting.own), select(boundOf(meeting.other), 3e38, meeting.other.kind == WALL));
  var unlikeness = 3e38;
  for (var k = 0u; k < count; k++) {
    let turn = candidate.normal - chosen[k].normal;
    let moment = cross(candidate.onOwn - chosen[k].onOwn, candidate.normal) / size;
    unlikeness = min(unlikeness, dot(turn, turn) + dot(moment, moment));
  }
  let excess = max(candidate.urgency, 0.0) + 0.1 * abs(candidate.urgency - chosen[0].urgency);
  return select(0.0, unlikeness / (1.0 + excess / meeting.slop), unlikeness > 1e-4);
}

fn choose(lane: u32) -> u32 {
  for (var count = 0u; count < MOST_CONTACTS; count++) {
    var bid = 0u;
    for (var k = 0u; k < candidateCount; k++) {
      let worth = worthOf(candidates[k], count);
      if (worth > 0.0) { bid = max(bid, (bitcast<u32>(worth) & 0xffffff00u) | (lane * KEPT + k)); }
    }
    atomicMax(&bids[count], bid);
    workgroupBarrier();
    if (lane == 0u) { winningBid = atomicLoad(&bids[count]); }
    let best = workgroupUniformLoad(&winningBid);
    if (best == 0u) { return count; }
    if (bid == best) { chosen[count] = candidates[best % KEPT]; }
    workgroupBarrier();
  }
  return MOST_CONTACTS;
}

// The mean of those that the scene gives.
fn combined(own: f32, other: f32, usual: f32) -> f32 {
  return select(0.5 * (own + other), select(max(own, other), usual, max(own, other) < 0.0), min(own, other) < 0.0);
}

// A push beside its own point of contact would spin a ball, and turns the heavier of two other bodies less.
fn shareOf(own: Placed, other: Placed) -> f32 {
  if (!other.free) { return 0.0; }
  if ((own.kind == SPHERE) != (other.kind == SPHERE)) { return f32(other.kind == SPHERE); }
  return bodies[own.index].mass / (bodies[own.index].mass + bodies[other.index].mass);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn findContacts(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let pair = pairs.list[group.x];
  let own = placed(pair.slot / SLOTS);
  let other = placed(pair.other);
  let offset = own.centre - other.centre;
  let before = relativeTo(own.velocity, other.velocity, offset);
  let skin = skinBetween(own.index, other.index);
  let stride = Twist((before.linear - own.fall + other.fall) * timeStep(), before.angular * timeStep());
  meeting = Meeting(own, other, pair.range, skin, SLOP * skin, stride);

  let kinds = vec2u(shapes.list[pair.slot / SLOTS].kind, shapes.list[pair.other].kind);
  if (kinds.y == WALL) {
    meetWall(lane);
  } else if (all(kinds == vec2u(BOX))) {
    meetBoxes(lane);
  } else {
    meetWithProbes(lane);
    if (MEETS_MESHES && all(kinds != vec2u(SPHERE))) { untangle(); }
  }

  let count = choose(lane);
  let share = shareOf(own, other);
  if (lane < count) {
    var contact = Contact();
    contact.arm = mix(chosen[lane].onOwn - own.centre, chosen[lane].onOther - own.centre, share);
    contact.normal = chosen[lane].normal;
    contact.gap = chosen[lane].gap;
    manifolds[pair.slot].contacts[lane] = contact;
  }
  if (lane == 0u) {
    manifolds[pair.slot].other = other.index;
    manifolds[pair.slot].count = count;
    manifolds[pair.slot].offset = offset;
    manifolds[pair.slot].share = share;
    manifolds[pair.slot].before = before;
    manifolds[pair.slot].friction = combined(shapes.list[own.index].friction, shapes.list[other.index].friction, DEFAULT_FRICTION);
    manifolds[pair.slot].restitution = combined(shapes.list[own.index].restitution, shapes.list[other.index].restitution, DEFAULT_RESTITUTION);
  }
}
