// PBF's constraint is on the density that is summed from the positions.

@group(0) @binding(0) var<storage, read_write> pointsWithMultipliers: array<vec2u>;

// It returns the multiplier of the push that lasts.
fn solveSummed(i: u32, point: vec2u, density: f32, share: Share, before: Progress, smoothPart: f32) -> f32 {
  // It grows with the density. At a wall, the neighbours' own gradient cancels half of the wall's.
  let squaredGradients = STIFFNESS * max(density, 1.0) + 0.25 * dot(share.gradient, share.gradient);
  let solved = solveConstraint(i, Constraint(density, squaredGradients, share.gradient), before, smoothPart);
  progress[i] = solved.progress;
  pointsWithMultipliers[i] = withMultiplier(point, solved.shown);
  return iteration.lasting * solved.shown * physics.multiplierUnit;
}
