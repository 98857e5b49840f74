// The solids' part in a particle's corrected gradients.

// What they add to -Σ V r ⊗ ∇W. With it, a pressure that is linear in the distance pushes as it should beside a wall.
fn momentOfSolids(position: vec3f) -> Symmetric {
  var moment = Symmetric();
  let near = nearbyShares(position);
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
    let surface = surfaceOfSolid(solidAt(k), position);
    let distance = max(surface.distance, 0.0) / physics.radius;
    if (distance < 0.5) { moment = plus(moment, scaled(outer(surface.normal, surface.normal), -distance * shareAt(distance).y)); }
  }
  return moment;
}

// The correction scales a solid's gradient but does not turn it, so the solid exerts no force along its surface.
fn correctedGradient(solid: u32, position: vec3f, whole: Share, matrix: Symmetric) -> vec3f {
  let gradient = gradientOfSolid(solid, position, whole);
  return gradient * (dot(gradient, times(matrix, gradient)) / max(dot(gradient, gradient), 1e-20));
}

struct Pressing {
  gradient: vec3f,
  // How much the solids' own motion lowers the density in a step.
  retreat: f32,
  // The part of that by which free bodies have gained speed since they came here.
  gained: f32,
  // Their part of the gradient.
  ofBodies: vec3f,
}

fn pressingOfSolids(position: vec3f, whole: Share, matrix: Symmetric) -> Pressing {
  var pressing = Pressing();
  let near = nearbyShares(position);
  for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
    let gradient = correctedGradient(solidAt(k), position, whole, matrix);
    pressing.gradient += gradient;
    pressing.retreat += dot(gradient, strideOfSolid(solidAt(k), position)) / physics.radius;
    if (isFree(solidAt(k))) {
      pressing.gained += dot(gradient, nudgeOf(solidAt(k), position)) / physics.radius;
      pressing.ofBodies += gradient;
    }
  }
  return pressing;
}
