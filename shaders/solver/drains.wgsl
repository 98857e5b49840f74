// Drains take whatever touches them at any point of its way, so that none is too thin.

// In spacings. Solids hold the fluid about half a spacing off, so it cannot touch a drain that lies flat on one.
const DRAIN_GAP = 0.5;
const DRAIN_REACH = 0.75;

// A segment against a box, by their separating axes. It divides by nothing, since a move may have no length.
fn crossesDrain(drain: Drain, start: vec3f, end: vec3f) -> bool {
  if (any(max(start, end) < drain.low) || any(min(start, end) > drain.high)) { return false; }
  let way = end - start;
  // Only the part within the segment's own bounding box, which keeps the products small for a drain of any size.
  let low = max(drain.low, min(start, end)) - start;
  let high = min(drain.high, max(start, end)) - start;
  let reach = (high - low).yzx * abs(way.zxy) + (high - low).zxy * abs(way.yzx);
  return all(abs(cross(low + high, way)) <= reach + 1e-5 * dot(way, way));
}

// Whether a drain lies in the gap between a particle and a solid. One behind a thin wall faces the other way.
fn restsOnDrain(drain: Drain, position: vec3f) -> bool {
  let nearest = clamp(position, drain.low, drain.high);
  if (distance(nearest, position) > DRAIN_REACH * SPACING * physics.radius) { return false; }
  let here = shareOfSolids(position);
  let there = shareOfSolids(nearest);
  let inGap = there.density > max(shareAt(DRAIN_GAP * SPACING).x, 1.05 * here.density);
  return inGap && dot(here.gradient, there.gradient) >= 0.0;
}

// Whether a drain takes a particle that a contact moves from `position` to `start`, and that then flies to `end`.
fn isDrained(position: vec3f, start: vec3f, end: vec3f) -> bool {
  var found = false;
  if (HAS_DRAINS) {
    for (var k = 0u; k < solids.drainCount; k++) {
      let drain = solids.drains[k];
      found = found || crossesDrain(drain, position, start) || crossesDrain(drain, start, end) || restsOnDrain(drain, end);
    }
  }
  return found;
}

// Where a correction ends. One that crosses a drain ends in it, and the next step takes the particle.
fn caughtByDrains(start: vec3f, wanted: vec3f) -> vec3f {
  var end = wanted;
  if (HAS_DRAINS && physics.timeStep > 0.0) {
    for (var k = 0u; k < solids.drainCount; k++) {
      let drain = solids.drains[k];
      if (crossesDrain(drain, start, wanted)) { end = clamp(wanted, drain.low, drain.high); }
    }
  }
  return end;
}
