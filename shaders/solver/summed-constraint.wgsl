// PBF's constraint is on the density that is summed from the positions.

@group(0) @binding(0) var<storage, read_write> pointsWithMultipliers: array<vec2u>;

// It returns the multiplier of the push that lasts. `lightness` is that of the particles that the constraint moves.
fn solveSummed(i: u32, point: vec2u, density: f32, lightness: f32, share: Share, before: Progress, smoothPart: f32) -> f32 {
  let squaredGradients = lightness * squaredGradientsAt(density, share);
  let solved = solveConstraint(i, Constraint(density, squaredGradients, share.gradient), before, smoothPart);
  progress[i] = solved.progress;
  pointsWithMultipliers[i] = withMultiplier(point, solved.shown);
  return iteration.lasting * solved.shown * physics.multiplierUnit;
}
