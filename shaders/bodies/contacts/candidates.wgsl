// The points at which a pair may touch, as each lane of its workgroup finds them.

struct Meeting {
  own: Placed,
  other: Placed,
  range: f32,
  skin: f32,
  slop: f32,
  // The owner's move in this step as the other sees it, without gravity's part, so that a body at rest aims at nothing.
  stride: Twist,
}

var<private> meeting: Meeting;

fn strideOf(point: vec3f) -> vec3f {
  return velocityAt(meeting.stride, point - meeting.own.centre);
}

struct Candidate {
  // The two points that will meet, where they are now.
  onOwn: vec3f,
  onOther: vec3f,
  // Towards the owner.
  normal: vec3f,
  gap: f32,
  // The gap that the move would leave, if that is less.
  urgency: f32,
}

// Only a mesh with hundreds of points in touch fills these, and its other lanes then hold enough.
const KEPT = 4u;

var<private> candidates: array<Candidate, KEPT>;
var<private> candidateCount: u32;

// A joint to what cannot give way holds some points where they are: the foot of a flap on the floor, or a gate against
// its guides. A contact there could only fight the joint.
fn isHeldByJoint(point: vec3f, normal: vec3f) -> bool {
  let own = meeting.own;
  let joint = shapes.list[own.index].joint;
  if (joint.kind == NO_JOINT || meeting.other.free || placed(joint.other).free) { return false; }
  let axis = rotatedBy(own.orientation, joint.axis);
  if (joint.kind == SLIDER) { return abs(dot(axis, normal)) < 0.02; }
  let moment = cross(point - own.centre - rotatedBy(own.orientation, joint.pivot - own.home), normal);
  return select(length(moment), abs(dot(moment, axis)), joint.kind == HINGE) < 0.25 * boundOf(own);
}

fn propose(onOwn: vec3f, onOther: vec3f, normal: vec3f, gap: f32) {
  if (!(gap < meeting.range) || isHeldByJoint(onOwn, normal)) { return; }
  let urgency = gap + min(dot(normal, strideOf(onOwn)), 0.0);
  var at = candidateCount;
  if (at == KEPT) {
    at = 0u;
    for (var k = 1u; k < KEPT; k++) { at = select(at, k, candidates[k].urgency > candidates[at].urgency); }
    if (candidates[at].urgency <= urgency) { return; }
  }
  candidates[at] = Candidate(onOwn, onOther, normal, gap, urgency);
  candidateCount = min(candidateCount + 1u, KEPT);
}
