// The multipliers of every iteration but the first.

fn finish(i: u32, point: vec2u, sum: Sum) {
  let before = progress[i];
  let position = sorted[i].position + before.correction;
  let share = shareOfSolids(position);
  feelPush(position, solveSummed(i, point, densityOf(sum.weights, share), lightnessAround(point, sum), share, before, 0.0));
}

// A frozen particle shows no multiplier to its neighbours.
fn sitOut(i: u32) {
  pointsWithMultipliers[i] = withMultiplier(samples[i], 0.0);
}
