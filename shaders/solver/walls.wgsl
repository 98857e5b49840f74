// The solids' own share of a particle's density. A surface counts as layers of resting fluid behind it, the first of
// which is the mirror image of the particle's own layer. That costs nothing for each pair, exerts no force along the
// surface, and leaves a lattice against a wall at rest density. The gradient must be the share's exact one: any other
// does work on a resting tank.

struct Share {
  gradient: vec3f,
  density: f32,
}

fn addSurface(share: Share, normal: vec3f, metres: f32) -> Share {
  let firstLayer = 2.0 * max(metres, 0.0) / physics.radius;
  var layers = vec2f();
  for (var k = 0u; k < physics.wallLayers; k++) { layers += layerWeight(firstLayer + f32(k) * physics.spacing); }
  layers *= physics.layerScale;
  // Each surface fills its part of the space that the others leave, so edges and corners are not counted twice.
  let open = 1.0 - share.density;
  return Share(share.gradient * (1.0 - layers.x) + normal * (2.0 * layers.y * open), share.density + layers.x * open);
}

fn shareOfSolids(position: vec3f) -> Share {
  let toFarWalls = solids.tankSize - position;
  var share = Share();
  share = addSurface(share, vec3f(1.0, 0.0, 0.0), position.x);
  share = addSurface(share, vec3f(0.0, 1.0, 0.0), position.y);
  share = addSurface(share, vec3f(0.0, 0.0, 1.0), position.z);
  share = addSurface(share, vec3f(-1.0, 0.0, 0.0), toFarWalls.x);
  share = addSurface(share, vec3f(0.0, -1.0, 0.0), toFarWalls.y);
  share = addSurface(share, vec3f(0.0, 0.0, -1.0), toFarWalls.z);
  for (var k = 0u; k < solids.obstacleCount; k++) {
    let surface = nearestSurface(solids.obstacles[k], position);
    share = addSurface(share, surface.normal, surface.distance);
  }
  return share;
}

// `weights` is the sum over the neighbours; the particle's own weight is added here.
fn densityOf(weights: f32, share: Share) -> f32 {
  return physics.kernelScale * (weights + weight(0.0)) + share.density;
}
