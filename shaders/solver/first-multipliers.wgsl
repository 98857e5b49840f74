// The first iteration's multipliers, from the predicted densities. The shader supplies `smoothMultiplierAt`.

@group(0) @binding(0) var<storage> densities: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn firstMultipliers(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  let predicted = sorted[i].position;
  // Where the particles push from; see schedule.ts.
  var position = predicted - (LAG * physics.timeStep) * sorted[i].velocity;
  let point = pointWithFluid(position, sorted[i].marks);
  if (HAS_BODIES && LAG > 0) { position += LAG * strideOfBodies(predicted); }
  let smoothPart = smoothMultiplierAt(i, predicted);
  let lightness = select(1.0, bitcast<f32>(progress[i].multipliers), SEVERAL_FLUIDS);
  feelPush(position, solveSummed(i, point, densities[i], lightness, shareOfSolids(position), Progress(), smoothPart));
}
