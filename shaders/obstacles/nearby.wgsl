// Which obstacles may reach into a box, so that a particle does not pay for the rest. Obstacles go by their places:
// boxes and spheres, and then meshes. Only a scene with free bodies keeps the slabs; any other looks at every obstacle.

// A bit for each place.
alias Nearby = vec4u;

fn slabAt(position: vec3f, tankSize: vec3f) -> vec3u {
  return vec3u(clamp(position * (SLABS / tankSize), vec3f(), vec3f(SLABS - 1.0)));
}

// Those within `reach` of the box that two points span.
fn nearbyWay(start: vec3f, end: vec3f, reach: f32) -> Nearby {
  if (!HAS_BODIES) { return Nearby(); }
  let first = SLABS * vec3u(0u, 1u, 2u);
  let low = first + slabAt(min(start, end) - reach, solids.tankSize);
  let high = first + slabAt(max(start, end) + reach, solids.tankSize);
  let begun = solids.slabs[high.x].begun & solids.slabs[high.y].begun & solids.slabs[high.z].begun;
  return begun & solids.slabs[low.x].unended & solids.slabs[low.y].unended & solids.slabs[low.z].unended;
}

fn nearby(position: vec3f, reach: f32) -> Nearby {
  return nearbyWay(position, position, reach);
}

// The first place from `least` on that is near, or else one beyond the last obstacle's.
fn nextNear(near: Nearby, least: u32) -> u32 {
  if (!HAS_BODIES) { return least; }
  if (!MANY_OBSTACLES) { return least + countTrailingZeros(near.x >> least); }
  let starts = vec4u(0u, 32u, 64u, 96u);
  let skipped = max(vec4u(least), starts) - starts;
  let rest = select(vec4u(), near >> (skipped % 32u), skipped < vec4u(32u));
  let places = select(vec4u(MOST_OBSTACLES), starts + skipped + countTrailingZeros(rest), rest != vec4u());
  return min(min(places.x, places.y), min(places.z, places.w));
}

// The same among the meshes alone.
fn nextMesh(near: Nearby, least: u32) -> u32 {
  if (!HAS_BODIES) { return least; }
  return nextNear(near, solids.obstacleCount + least) - solids.obstacleCount;
}
