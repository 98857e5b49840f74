// No particle fits under a body that lies flush on another solid, and the fluid would hold it there like a sucker. Real
// water seeps in. The particles that touch both form a ring round the dry patch, and by the divergence theorem in its
// plane, the patch's area times their pressure is half the virial of their pushes, over the ring's thickness.

// A wall that the body lies against cuts the ring off. About a point on that wall, the missing part has no virial.
fn hubOf(body: u32) -> vec3f {
  let centre = shownBody(body).centre;
  let corner = select(vec3f(), solids.tankSize, centre > 0.5 * solids.tankSize);
  var hub = centre;
  for (var axis = 0u; axis < 3u; axis++) {
    let along = vec3u(axis) == vec3u(0u, 1u, 2u);
    let touches = surfaceOfSolid(body, select(centre, corner, along)).distance < 0.75 * SPACING * physics.radius;
    hub = select(hub, corner, along & vec3<bool>(touches));
  }
  return hub;
}

// A particle at `position` has gained this from `body`.
fn seep(body: u32, position: vec3f, gained: vec3f) {
  let spacing = SPACING * physics.radius;
  let hub = hubOf(body);
  let edge = position - 0.5 * spacing * gained / max(length(gained), 1e-20);
  let near = nearbyShares(position);
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
    let surface = surfaceOfSolid(solidAt(k), position);
    let touching = saturate(4.0 - 4.0 * surface.distance / spacing);
    if (solidAt(k) == body || touching == 0.0) { continue; }
    let along = gained - dot(gained, surface.normal) * surface.normal;
    let lift = surface.normal * (0.5 * touching * dot(edge - hub, along) / spacing);
    // The middle of the sector of the patch that this particle bounds.
    let place = mix(hub, edge, 2.0 / 3.0);
    feel(body, place, -lift);
    feel(solidAt(k), place, lift);
  }
}
