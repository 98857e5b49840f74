// Whether a drain takes a particle on its way from `start` to `end`.
fn isDrained(start: vec3f, end: vec3f) -> bool {
  var found = false;
  for (var k = 0u; k < solids.drainCount; k++) {
    found |= all(end >= solids.drains[k].low) && all(end <= solids.drains[k].high);
  }
  return found;
}
