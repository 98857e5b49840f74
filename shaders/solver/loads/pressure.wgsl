// A particle's pressure in pascals, from its multipliers.

// In spacings from a surface. Over this range a particle ceases to be part of the layer that lies on it.
const LAYER_ENDS = vec2f(0.6, 0.75);

// A mesh may be a sheet. Fluid behind it then holds the layer off too, beyond the 0.57 of the closest packing.
const LAYER_ON_MESH_ENDS = vec2f(0.57, 0.62);

// The layer on a surface packs closer than the rest lattice and stands further off, where the surface's gradient is
// weaker, so its multipliers overstate the pressure. This is the force on each unit of area for a given multiplier, over
// the lattice's: the gradient, times the layer's own part of the density. That part is what the surface leaves, and the
// next layer, which balances the surface's push and so gives as much.
fn layerFactor(metres: f32, ends: vec2f) -> f32 {
  let distance = metres / physics.radius;
  if (distance >= ends.y * SPACING) { return 1.0; }
  let lattice = shareAt(0.5 * SPACING);
  let share = shareAt(max(distance, 0.5 * SPACING));
  let factor = share.y * (1.0 - 2.0 * share.x) / (lattice.y * (1.0 - 2.0 * lattice.x));
  return mix(factor, 1.0, smoothstep(ends.x, ends.y, distance / SPACING));
}

fn layerFactorAt(position: vec3f) -> f32 {
  let toWalls = min(position, solids.tankSize - position);
  var factor = layerFactor(toWalls.x, LAYER_ENDS) * layerFactor(toWalls.y, LAYER_ENDS) * layerFactor(toWalls.z, LAYER_ENDS);
  if (HAS_OBSTACLES) {
    let near = nearbyShares(position);
    for (var k = nextNear(near, 0u); k < solids.obstacleCount; k = nextNear(near, k + 1u)) {
      factor *= layerFactor(nearestSurface(solids.obstacles[k], position).distance, LAYER_ENDS);
    }
  }
  if (HAS_MESHES) { factor *= layerFactor(nearestMesh(position).distance, LAYER_ON_MESH_ENDS); }
  return factor;
}

// The pressure whose gradient would push as the step's multipliers did. Pairs push with KERNEL_SCALE, where the exact
// gradient has GRADIENT_SCALE.
fn pressureOf(multipliers: u32, position: vec3f) -> f32 {
  let total = abs(totalIn(multipliers)) * physics.multiplierUnit;
  let radiusPerStep = physics.radius * physics.stepsPerSecond;
  let pressure = (KERNEL_SCALE / GRADIENT_SCALE) * physics.restDensity * total * radiusPerStep * radiusPerStep;
  // ISPH's gradients are corrected for how the particles are packed already.
  if (CORRECTS_GRADIENTS) { return pressure; }
  return pressure * layerFactorAt(position);
}
