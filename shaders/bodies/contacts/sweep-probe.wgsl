// Where a moving capsule meets one convex piece of a shape, in that shape's frame.

struct Capsule {
  start: vec3f,
  end: vec3f,
  radius: f32,
  stride: vec3f,
  // What is further from it than this is of no interest.
  range: f32,
}

// A triangle, or a box about the origin. A sphere is a box of no size, with its radius added to the capsule's.
struct Piece {
  isTriangle: bool,
  corners: mat3x3f,
  half: vec3f,
  // A capsule that crosses a triangle leaves it towards this point.
  exit: vec3f,
}

struct Approach {
  // Where it is on the capsule's axis, from 0 to 1.
  along: f32,
  onPiece: vec3f,
  // Towards the capsule.
  normal: vec3f,
  // From the axis, at the start of the move.
  distance: f32,
  // The least goes first.
  rank: f32,
}

// A box's signed distance is convex, so its slope along the axis changes sign once.
fn nearestToBox(half: vec3f, start: vec3f, end: vec3f) -> Approach {
  var along = 0.5;
  let halvings = select(0, 18, any(start != end));
  for (var k = 0; k < halvings; k++) {
    along -= sign(dot(boxSurface(half, mix(start, end, along)).normal, end - start)) * ldexp(0.25, -k);
  }
  let point = mix(start, end, along);
  let surface = boxSurface(half, point);
  return Approach(along, point - surface.distance * surface.normal, surface.normal, surface.distance, 0.0);
}

// The part of `axis` at which it is nearest to an edge, with both taken from the origin.
fn nearestAlong(axis: vec3f, start: vec3f, edge: vec3f) -> f32 {
  let point = saturate(bvhShare(start, axis - bvhShare(axis, edge) * edge)) * axis;
  return saturate(bvhShare(point + bvhNearestOnEdge(start - point, edge), axis));
}

fn nearestToTriangle(piece: Piece, start: vec3f, end: vec3f) -> Approach {
  var corners = piece.corners - mat3x3f(start, start, start);
  let axis = end - start;
  var normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
  normal *= select(1.0, -1.0, dot(normal, piece.exit - piece.corners[0]) < 0.0) / max(length(normal), BVH_TINY);
  let heights = vec2f(0.0, dot(normal, axis)) - dot(normal, corners[0]);

  // The nearest point of the axis is an end, is nearest to an edge, or is on the triangle's plane.
  var along = 0.0;
  var toPiece = vec3f(1e18);
  for (var k = 0u; k < select(1u, 6u, any(start != end)); k++) {
    var trial = f32(k);
    if (k == 2u) { trial = select(0.0, heights.x / (heights.x - heights.y), heights.x * heights.y < 0.0); }
    if (k > 2u) { trial = nearestAlong(axis, corners[k % 3u], corners[(k + 1u) % 3u] - corners[k % 3u]); }
    let point = trial * axis;
    let nearest = bvhNearestOnTriangle(corners[0] - point, corners[1] - point, corners[2] - point);
    if (bvhSquare(nearest) < bvhSquare(toPiece)) {
      toPiece = nearest;
      along = trial;
    }
  }
  let onPiece = start + along * axis + toPiece;
  let apart = length(toPiece);
  if (apart < 0.1 * meeting.slop) { return Approach(along, onPiece, normal, min(min(heights.x, heights.y), 0.0), 0.0); }
  // Over the face its own normal is free of rounding.
  let facing = -dot(toPiece, normal) / apart;
  return Approach(along, onPiece, select(-toPiece / apart, sign(facing) * normal, abs(facing) > 0.99999), apart, 0.0);
}

// Overlaps come first, then hits in the order of their times, and then misses by their gaps.
fn rankOf(gap: f32, closing: f32) -> f32 {
  if (gap < 0.0) { return gap - 1.0; }
  return select(gap, gap / (HORIZON * closing) - 1.0, gap < HORIZON * closing);
}

// In steps. A plane that the capsule would reach just as the step ends may still be one that it passes.
const HORIZON = 1.5;

// Conservative advancement, which gives the plane that the capsule will hit or pass. The plane between the two as they
// stand would stop it at the mere prolongation of a face.
fn approach(capsule: Capsule, piece: Piece) -> Approach {
  var time = 0.0;
  var first = Approach();
  var found = Approach();
  var hits = false;
  for (var k = 0; k < 6; k++) {
    let last = found;
    let shift = time * capsule.stride;
    if (piece.isTriangle) {
      found = nearestToTriangle(piece, capsule.start + shift, capsule.end + shift);
    } else {
      found = nearestToBox(piece.half, capsule.start + shift, capsule.end + shift);
    }
    let room = found.distance - capsule.radius + meeting.slop;
    let closing = -dot(found.normal, capsule.stride);
    found.distance += time * closing;
    if (k == 0) { first = found; }
    if (k > 0 && closing < 0.0) {
      // It has gone past. A blend of the last two planes also has the piece behind it, and one lies along the move.
      let part = closing / (closing + dot(last.normal, capsule.stride));
      let blend = mix(found.normal, last.normal, part);
      found.distance = mix(found.distance, last.distance, part) / max(length(blend), 1e-6);
      found.normal = blend / max(length(blend), 1e-6);
    }
    hits = closing * (HORIZON - time) > max(room, 0.0);
    if (!hits || room < 0.5 * meeting.slop) { break; }
    time += room / closing;
  }
  let gap = first.distance - capsule.radius;
  // Two balls push each other along the line between their centres as they stand, or one push would spin them.
  let areBalls = meeting.own.kind == SPHERE && meeting.other.kind == SPHERE && meeting.other.free;
  if (hits && areBalls && length(capsule.stride) < 0.5 * capsule.radius) { found = first; }
  found.distance = max(found.distance, min(first.distance, capsule.radius));
  found.rank = select(rankOf(gap, 0.0), time / HORIZON - 1.0, hits && gap >= 0.0);
  return found;
}
