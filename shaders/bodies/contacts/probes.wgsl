// Any pair but two boxes: each shape's corners and edges, as thin capsules, against the other's exact surface.
// A solid's capsules are sunk into it by their radius, so that it touches with no gap and its normals stay well defined.

// A corner, or a part of an edge. Moving an end by its `inwards` puts it a unit below each face that it lies on.
struct Probe {
  start: vec3f,
  end: vec3f,
  startInwards: vec3f,
  endInwards: vec3f,
}

@group(0) @binding(0) var<storage> probes: array<Probe>;

// In skins.
const NEAR = 2.0;

fn meetWall(lane: u32) {
  let own = meeting.own;
  let normal = meeting.other.axes[1];
  let first = shapes.list[own.index].firstProbe;
  for (var k = lane; k < shapes.list[own.index].cornerCount; k += WORKGROUP_SIZE) {
    let point = own.origin + own.axes * probes[first + k].start - own.radius * normal;
    let gap = dot(normal, point - meeting.other.origin);
    propose(point, point - gap * normal, normal, gap);
  }
}

// Whether the other's surface has got behind a probe, into the prober, so that the contact faces the wrong way.
fn hasPassedThrough(prober: Placed, probed: Placed, found: Approach, inwards: vec3f) -> bool {
  if (!MEETS_MESHES || found.distance <= 0.0) { return false; }
  let onPiece = inFrameOf(prober, probed.origin + probed.axes * (found.onPiece - meeting.slop * found.normal));
  let isBehind = dot(probed.axes * found.normal, prober.axes * inwards) < 0.0;
  return isBehind && isInside(prober, onPiece);
}

// A corner or a ball may lie in a groove, and so takes several planes. An edge may lie along a face, and so is tilted
// each way to find both ends of its line of contact.
fn meetWithProbe(prober: Placed, probed: Placed, probe: Probe) {
  let isOwn = prober.index == meeting.own.index;
  let radius = select(meeting.skin, prober.radius, prober.kind == SPHERE);
  let depth = min(meeting.skin, shapes.list[prober.index].depth);
  let start = prober.origin + prober.axes * (probe.start + depth * probe.startInwards);
  let end = prober.origin + prober.axes * (probe.end + depth * probe.endInwards);
  let middle = 0.5 * (start + end);
  let bound = 0.5 * distance(start, end) + radius + probed.radius;
  let stride = select(-1.0, 1.0, isOwn) * strideOf(middle) * probed.axes;
  // Edges and further planes cost more than corners, and are wanted only within reach of the move as it stands.
  let reach = NEAR * meeting.skin + length(stride) + distance(meeting.own.fall, meeting.other.fall) * timeStep();
  let isEdge = any(probe.start != probe.end);
  let range = select(meeting.range, min(reach, meeting.range), isEdge);
  if (boxSurface(probed.half, inFrameOf(probed, middle)).distance - bound > range) { return; }

  let level = Capsule(
    inFrameOf(probed, start),
    inFrameOf(probed, select(start, end, isEdge)),
    radius + probed.radius,
    stride,
    range,
  );
  let isBuried = MEETS_MESHES && !isEdge && probed.kind == SOLID && isInside(probed, level.start);
  var capsule = level;
  var normal = vec3f();
  var nearest = 0.0;
  planeCount = 0u;
  for (var round = 0u; round < select(MOST_PLANES, 3u, prober.kind != SPHERE); round++) {
    bvhFirst = shapes.list[probed.index].tree;
    var found: Approach;
    if (isBuried) {
      let closest = closestPoint(level.start, NOTHING);
      found = Approach(0.0, closest.point, (closest.point - level.start) / max(closest.distance, BVH_TINY), -closest.distance, 0.0);
    } else {
      found = firstMet(capsule, probed, inFrameOf(probed, prober.centre));
    }
    if (found.rank == NOTHING) { return; }

    let point = mix(level.start, level.end, found.along);
    if (isEdge && round > 0u) {
      found.distance = select(NOTHING, max(dot(normal, point - found.onPiece), nearest), dot(normal, found.normal) > 0.99);
    } else {
      let sense = select(1.0, -1.0, hasPassedThrough(prober, probed, found, mix(probe.startInwards, probe.endInwards, found.along)));
      normal = sense * found.normal;
      found.distance *= sense;
      nearest = found.distance;
    }
    let towards = probed.axes * normal;
    let onProber = mix(start, end, found.along) - radius * towards;
    let onProbed = probed.origin + probed.axes * found.onPiece + probed.radius * towards;
    let gap = found.distance - level.radius;
    propose(select(onProbed, onProber, isOwn), select(onProber, onProbed, isOwn), select(-towards, towards, isOwn), gap);

    if (nearest <= 0.0) { return; }
    if (prober.kind != SPHERE) {
      if (nearest - level.radius + min(dot(normal, stride), 0.0) > NEAR * meeting.skin) { return; }
      capsule.range = min(reach, range);
    }
    if (isEdge) {
      if (abs(dot(normal, normalize(level.end - level.start))) > 0.05) { return; }
      let lift = normal * (0.02 * distance(start, end));
      capsule.start = level.start + select(vec3f(), lift, round == 0u);
      capsule.end = level.end + select(lift, vec3f(), round == 0u);
    } else {
      if (probed.kind < SOLID) { return; }
      planes[round] = vec4f(normal, dot(normal, point) - found.distance + meeting.slop);
      planeCount++;
      capsule.stride -= normal * min(max(gap, 0.0) + dot(normal, capsule.stride), 0.0);
    }
  }
}

// A sphere's one probe finds all that there is to find.
fn meetWithProbes(lane: u32) {
  let own = meeting.own;
  let other = meeting.other;
  let ownCount = select(shapes.list[own.index].probeCount, 0u, other.kind == SPHERE && own.kind != SPHERE);
  let otherCount = select(shapes.list[other.index].probeCount, 0u, own.kind == SPHERE);
  for (var k = lane; k < ownCount + otherCount; k += WORKGROUP_SIZE) {
    var prober = own;
    var probed = other;
    if (k >= ownCount) {
      prober = other;
      probed = own;
    }
    meetWithProbe(prober, probed, probes[shapes.list[prober.index].firstProbe + select(k, k - ownCount, k >= ownCount)]);
  }
}
