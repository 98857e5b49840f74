// The first iteration's multipliers, from the predicted densities. The shader supplies `smoothMultiplierAt`.

@compute @workgroup_size(WORKGROUP_SIZE)
fn firstMultipliers(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  let position = sorted[i].position;
  solveCarried(i, pointWithFluid(position, sorted[i].marks), bases[i].predicted, smoothMultiplierAt(i, position));
}
