// The solids' own share of a particle's density. A surface counts as layers of resting fluid behind it, the first of
// which is the mirror image of the particle's own layer. That costs nothing for each pair, exerts no force along the
// surface, and leaves a lattice against a wall at rest density. The gradient must be the share's exact one: any other
// does work on a resting tank.

struct Share {
  gradient: vec3f,
  density: f32,
}

// One surface's share at a distance in radii, and its derivative.
fn shareAt(distance: f32) -> vec2f {
  let image = 2.0 * max(distance, 0.0);
  var layers = layerWeight(image);
  if (WALL_LAYERS > 1) {
    for (var k = 1; k < WALL_LAYERS; k++) { layers += layerWeight(image + f32(k) * SPACING); }
  }
  return layers * vec2f(LAYER_SCALE, 2.0 * LAYER_SCALE);
}

// Each solid fills its part of the space that the others leave, so that edges and corners are not counted twice.
fn withSurface(share: Share, normal: vec3f, surface: vec2f) -> Share {
  let open = 1.0 - share.density;
  return Share(share.gradient * (1.0 - surface.x) + normal * (surface.y * open), share.density + surface.x * open);
}

fn withWalls(share: Share, axis: vec3f, toNear: f32, toFar: f32) -> Share {
  // Only in a tank narrower than the radius are opposite walls both in reach.
  if (NARROW_TANK) { return withSurface(share, axis, shareAt(toNear) + vec2f(1.0, -1.0) * shareAt(toFar)); }
  return withSurface(share, axis, shareAt(min(toNear, toFar)) * vec2f(1.0, select(-1.0, 1.0, toNear < toFar)));
}

fn withInset(surface: Surface, inset: f32) -> f32 {
  if (HAS_BODIES) { return surface.distance + inset; }
  return surface.distance;
}

// The obstacles that may have a share at a point.
fn nearbyShares(position: vec3f) -> Nearby {
  return nearby(position, 0.5 * physics.radius);
}

fn shareOfSolids(position: vec3f) -> Share {
  let near = nearbyShares(position);
  let radiiPerMetre = 1.0 / physics.radius;
  let toNear = position * radiiPerMetre;
  let toFar = (solids.tankSize - position) * radiiPerMetre;
  var share = withWalls(Share(), vec3f(1.0, 0.0, 0.0), toNear.x, toFar.x);
  share = withWalls(share, vec3f(0.0, 1.0, 0.0), toNear.y, toFar.y);
  share = withWalls(share, vec3f(0.0, 0.0, 1.0), toNear.z, toFar.z);
  if (HAS_OBSTACLES) {
    for (var k = nextNear(near, 0u); k < solids.obstacleCount; k = nextNear(near, k + 1u)) {
      let surface = nearestSurface(solids.obstacles[k], position);
      share = withSurface(share, surface.normal, shareAt(withInset(surface, solids.obstacles[k].inset) * radiiPerMetre));
    }
  }
  if (HAS_MESHES) {
    for (var k = nextMesh(near, 0u); k < solids.meshCount; k = nextMesh(near, k + 1u)) {
      let surface = meshSurface(solids.meshes[k], position);
      share = withSurface(share, surface.normal, shareAt(withInset(surface, solids.meshes[k].inset) * radiiPerMetre));
    }
  }
  return share;
}

// `weights` is the sum over the neighbours; the particle's own weight is added here.
fn densityOf(weights: f32, share: Share) -> f32 {
  return KERNEL_SCALE * (weights + weight(0.0)) + share.density;
}
