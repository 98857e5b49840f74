// Two boxes: a separating axis, swept through the step, and then one's edges clipped to a face of the other.

struct Separation {
  // Towards the owner.
  normal: vec3f,
  gap: f32,
  // The part of the step after which they touch, or 0 if they do already, or never will.
  time: f32,
}

// The axis along which the bounding boxes stay apart longest, or else overlap least.
fn separationOfBounds(stride: vec3f) -> Separation {
  var ownAxes = meeting.own.axes;
  var otherAxes = meeting.other.axes;
  let offset = meeting.own.origin - meeting.other.origin;
  var best = Separation();
  var bestScore = -3e38;
  for (var k = 0u; k < 15u; k++) {
    // The other's y comes first, which is up if it has not been turned.
    var axis = otherAxes[(k + 1u) % 3u];
    if (k >= 3u) { axis = ownAxes[k % 3u]; }
    if (k >= 6u) { axis = cross(axis, otherAxes[k / 3u - 2u]); }
    if (length(axis) < 1e-3) { continue; }
    let normal = normalize(axis) * select(1.0, -1.0, dot(axis, offset) < 0.0);
    let gap = dot(normal, offset) - reachAlong(meeting.own, normal) - reachAlong(meeting.other, normal);
    let closing = max(-dot(normal, stride), 0.0);
    // Of axes that are as good as each other, the same one must win in every step.
    let room = gap + meeting.slop * select(select(0.5, 0.9, k < 6u), 1.0, k < 3u);
    let meets = room >= 0.0 && room < closing;
    let score = select(select(meeting.skin + room - closing, room, room < 0.0), meeting.skin * room / closing, meets);
    if (score > bestScore) {
      bestScore = score;
      best = Separation(normal, gap, select(0.0, max(gap, 0.0) / closing, meets));
    }
  }
  return best;
}

// The part of a line that lies within `half` of the origin. It is empty if x > y.
fn spanWithin(half: vec3f, start: vec3f, direction: vec3f) -> vec2f {
  let slope = select(direction, vec3f(1e-12), abs(direction) < vec3f(1e-12));
  let enters = (-sign(slope) * half - start) / slope;
  let leaves = (sign(slope) * half - start) / slope;
  return vec2f(max(enters.x, max(enters.y, enters.z)), min(leaves.x, min(leaves.y, leaves.z)));
}

fn signOfBit(bits: u32, bit: u32) -> f32 {
  return select(-1.0, 1.0, (bits & bit) != 0u);
}

// 24 lanes take the ends of the incident box's edges, and 4 the corners of the reference box's face.
fn meetBoxes(lane: u32) {
  let stride = strideOf(meeting.own.origin);
  let apart = separationOfBounds(stride);
  if (apart.gap > meeting.range) { return; }
  let shift = apart.time * stride;
  var reference = meeting.other;
  var incident = meeting.own;
  incident.origin += shift;
  let ownFit = abs(apart.normal * incident.axes);
  let otherFit = abs(apart.normal * reference.axes);
  let swapped = dot(ownFit, greatestAxis(ownFit)) > dot(otherFit, greatestAxis(otherFit)) + 1e-6;
  if (swapped) {
    reference = incident;
    incident = meeting.other;
  }

  // In the reference's frame.
  let outwards = select(apart.normal, -apart.normal, swapped) * reference.axes;
  let across = greatestAxis(abs(outwards));
  let face = across * sign(outwards);
  let middle = inFrameOf(reference, incident.origin);
  let axes = transpose(reference.axes) * incident.axes;
  var point: vec3f;
  if (lane < 24u) {
    let along = vec3f(vec3u(lane / 8u) == vec3u(0u, 1u, 2u));
    let corner = signOfBit(lane, 1u) * along + signOfBit(lane, 2u) * along.yzx + signOfBit(lane, 4u) * along.zxy;
    let start = middle + axes * (corner * incident.half);
    let edge = axes * (-2.0 * corner * along * incident.half);
    let span = spanWithin(reference.half + 0.25 * meeting.slop + 1e12 * across, start, edge);
    if (max(span.x, 0.0) > min(span.y, 1.0)) { return; }
    point = start + max(span.x, 0.0) * edge;
  } else if (lane < 28u) {
    let corner = (face + signOfBit(lane, 1u) * across.yzx + signOfBit(lane, 2u) * across.zxy) * reference.half;
    let span = spanWithin(incident.half, (corner - middle) * axes, face * axes);
    if (span.x > span.y) { return; }
    point = corner + span.x * face;
  } else {
    // Boxes that are apart corner to corner clip to nothing, and another contact may yet send one at the other.
    let isOverFace = all(abs(middle) < reference.half + extentOf(axes, incident.half) + 1e12 * across);
    if (lane > 28u || apart.time > 0.0 || apart.gap < meeting.skin || isOverFace) { return; }
    point = middle - axes * (sign(outwards * axes) * incident.half);
  }

  let height = dot(face, point) - dot(across, reference.half);
  let onIncident = reference.origin + reference.axes * point;
  let onReference = onIncident - reference.axes * (height * face);
  let gap = max(height * dot(face, outwards) - dot(apart.normal, shift), apart.gap);
  propose(select(onIncident, onReference, swapped) - shift, select(onReference, onIncident, swapped), apart.normal, gap);
}
