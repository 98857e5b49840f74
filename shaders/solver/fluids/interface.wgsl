// How particles of two fluids push each other. Particles under pressure lock together like sand. That friction would
// keep water on top of oil, and a stirred pair of fluids as an emulsion. The changes to a pair's push that undo it go with
// the pressure, as the friction does, and act along the pair, so they conserve momentum.

// They push this part harder, which is a faint tension between the fluids. It vanishes as the spacing does.
const PARTING = 0.1;

// And up to this part more or less as the lighter is above or below, which lets each work its way past the other. It is
// calibrated by a current of salt water, which under PBF stalls with none, and is too fast with a tenth more.
const SORTING = 0.33;

// The factor on the push between particles of these fluids.
fn pushBetween(own: u32, other: u32, offset: vec3f) -> f32 {
  let gravity = select(physics.gravity, solids.tank.gravity, TANK_MOVES);
  let downwards = gravity / max(length(gravity), 1e-6);
  let contrast = clamp(factorOf(physics.fluids.level, own) - factorOf(physics.fluids.level, other), -1.0, 1.0);
  // By its root, since the friction does not fall with the contrast.
  let heavier = contrast * inverseSqrt(max(abs(contrast), 1e-6));
  return select(1.0, 1.0 + PARTING + heavier * dot(offset, downwards * (SORTING / SPACING)), own != other);
}
