// Hands the corrections on, keeps the carried density for the next step, and tells the solids how they were pushed.

@group(0) @binding(0) var<storage> bases: array<Basis>;
@group(0) @binding(1) var<storage, read_write> concluded: array<Particle>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn conclude(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  let basis = bases[i];
  let position = concluded[i].position;
  concluded[i].normal = withSurplus(concluded[i].normal, basis.surplus);
  progress[i] = basis.progress;

  // A step that only eases particles apart does move them by their corrections.
  if (physics.timeStep == 0.0) {
    progress[i].correction = reached(position, position + basis.progress.correction, clearance()) - position;
  }
  if (MEASURES_LOADS && any(basis.wallGradient != vec3f())) {
    let whole = shareOfSolids(position);
    let speed = totalIn(basis.progress.multipliers) * physics.multiplierUnit * physics.radius * physics.stepsPerSecond;
    let near = nearbyShares(position);
    for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
      let gradient = correctedGradient(solidAt(k), position, whole, matrixIn(basis.matrix));
      if (any(gradient != vec3f()) && !isFree(solidAt(k))) { feel(solidAt(k), position, speed * gradient); }
    }
  }
}
