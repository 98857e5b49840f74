// The broad phase: one workgroup, with a lane for each obstacle.

@group(0) @binding(0) var<storage, read_write> pairs: Pairs;
@group(0) @binding(1) var<storage, read_write> plan: Plan;

struct Bounds {
  middle: vec3f,
  // The furthest that its velocity takes a point of it.
  travel: f32,
  extent: vec3f,
}

var<workgroup> bounds: array<Bounds, WORKGROUP_SIZE>;
var<workgroup> mostTravel: atomic<u32>;
var<workgroup> pairCount: atomic<u32>;

fn areJoined(a: u32, b: u32) -> bool {
  return shapes.list[a].joint.kind != NO_JOINT && shapes.list[a].joint.other == b;
}

// Of two free bodies the smaller keeps their manifold, so that a raft has room for any number of crates.
fn owns(own: Placed, other: Placed) -> bool {
  let sizes = vec2f(boundOf(own), boundOf(other));
  return !other.free || sizes.x < sizes.y || (sizes.x == sizes.y && own.index > other.index);
}

fn gapToBounds(shape: Placed, other: Placed) -> f32 {
  return boxSurface(other.half, inFrameOf(other, shape.origin)).distance - other.radius - boundOf(shape);
}

struct Near {
  other: u32,
  range: f32,
  // The least is kept first, and is solved last.
  rank: f32,
}

fn nearness(own: Placed, index: u32) -> Near {
  // Any body may be given the speed of the fastest before the step is over.
  var range = shapes.margin + bitcast<f32>(atomicLoad(&mostTravel));
  let far = Near(index, 0.0, 0.0);
  if (index >= shapes.obstacleCount) {
    let wall = placed(index);
    let gap = inFrameOf(wall, own.origin).y - reachAlong(own, wall.axes[1]);
    return Near(index, select(0.0, range, gap < range), -3.0);
  }
  range += min(bounds[own.index].travel, bounds[index].travel);
  let apart = abs(own.origin - bounds[index].middle) - bounds[own.index].extent - bounds[index].extent;
  if (index == own.index || any(apart > vec3f(range))) { return far; }
  let other = placed(index);
  if (!owns(own, other) || areJoined(own.index, index) || areJoined(index, own.index)) { return far; }
  let gap = max(length(max(apart, vec3f())), max(gapToBounds(own, other), gapToBounds(other, own)));
  if (gap > range) { return far; }
  return Near(index, range, gap / range - select(2.0, 0.0, other.free));
}

fn listPairs(own: Placed) -> u32 {
  // The first slot is the joint's.
  const ROOM = SLOTS - 1u;
  var nearest: array<Near, SLOTS>;
  var count = 0u;
  for (var index = 0u; index < shapes.obstacleCount + 6u; index++) {
    let near = nearness(own, index);
    if (near.range == 0.0) { continue; }
    var at = count;
    for (; at > 0u && nearest[at - 1u].rank > near.rank; at--) { nearest[at] = nearest[at - 1u]; }
    nearest[at] = near;
    count = min(count + 1u, ROOM);
  }
  let first = atomicAdd(&pairCount, count);
  for (var k = 0u; k < count; k++) {
    pairs.list[first + k] = Pair(own.index * SLOTS + count - k, nearest[k].other, nearest[k].range);
  }
  return (2u << count) - select(1u, 2u, shapes.list[own.index].joint.kind == NO_JOINT);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn findPairs(@builtin(local_invocation_index) lane: u32) {
  var own = Placed();
  if (lane < shapes.obstacleCount) {
    own = placed(lane);
    let speed = length(own.velocity.linear) + shapes.list[lane].lever * length(own.velocity.angular);
    bounds[lane] = Bounds(own.origin, speed * timeStep(), extentOf(own.axes, own.half) + own.radius);
    atomicMax(&mostTravel, bitcast<u32>(speed * timeStep()));
  }
  workgroupBarrier();

  var slots = 0u;
  if (own.free) { slots = listPairs(own); }
  plan.slots[lane] = slots;
  workgroupBarrier();

  if (lane == 0u) {
    pairs.workgroups = vec3u(atomicLoad(&pairCount), 1u, 1u);
    plan.fresh = 1u;
  }
}
