// For press.wgsl, under PBF and WCSPH.

@group(0) @binding(0) var<storage, read_write> pointsWithMultipliers: array<vec2u>;

fn pressOf(i: u32) -> Press {
  let predicted = sorted[i].position;
  let shown = pointsWithMultipliers[i];
  var position = predicted + physics.radius * offsetBetween(shown, pointOf(predicted));
  if (LAG > 0) { position += (iteration.first * LAG) * strideOfBodies(predicted); }
  let share = shareOfSolids(position);
  // WCSPH's is the slope of Tait's equation.
  var compliance = 7.0 * physics.bulkModulus;
  if (POSITION_BASED) { compliance = weightsOf(i).relaxation * massOf(sorted[i].marks) / squaredGradientsAt(1.0, share); }
  let pushing = totalIn(progress[i].multipliers) < 0.0;
  return Press(position, share, multiplierIn(shown) * PAIR_UNITS * physics.multiplierUnit, select(0.0, compliance, pushing));
}

fn gradientIn(solid: u32, i: u32, pressed: Press) -> vec3f {
  return gradientOfSolid(solid, pressed.position, pressed.share);
}

// It returns the change in the multiplier.
fn mend(i: u32, pressed: Press, relief: Relief) -> f32 {
  let before = progress[i];
  let units = reliefOf(pressed, relief.eased, before.multipliers);
  let change = units * physics.multiplierUnit;
  let push = (change * pressed.share.gradient + (pressed.multiplier + change) * relief.bend) * physics.radius / massOf(sorted[i].marks);
  progress[i] = Progress(before.correction + push + relief.carried, withRelief(before.multipliers, units));
  pointsWithMultipliers[i] = withMultiplier(pointsWithMultipliers[i], quantised(pressed.multiplier + change));
  feelPush(pressed.position, change * iteration.lasting);
  return change;
}
