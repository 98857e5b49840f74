// Applies gravity and predicts positions (Macklin and Müller 2013, Algorithm 1, lines 1-4), and counts them for the sort.

@group(0) @binding(0) var<storage, read_write> particles: array<Particle>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn predict(thread: Thread) {
  let i = threadIndex(thread);
  if (i == 0u) { atomicStore(&status.compression, 0u); }
  if (i >= grid.capacity) { return; }
  let id = particles[i].id;
  if (id == VACANT) {
    countVacancy(i);
    return;
  }
  // It differs a little by id, so that two particles driven into a corner do not stay together.
  let margin = clearance() * (1.0 + f32((id * 2654435769u) >> 22u) / 32768.0);
  // Pre-stabilisation (Macklin et al. 2014, §4.4): a contact that is already violated is mended without a velocity.
  let position = particles[i].position;
  let beside = besideBodies(position, margin, true);
  var start = position;
  // A free body's contact is mended with a velocity, which the body feels.
  if (beside.w == 0.0) { start = reached(carriedByMeshes(position, margin), position, margin); }
  let velocity = drivenByNozzles(accelerated(stirred(particles[i].velocity, start), start), start);
  var moving = velocity;
  // ISPH moves at the velocity that the last step's pressure left, and only then lets gravity act.
  if (MOVES_FIRST) { moving = drivenByNozzles(particles[i].velocity, start); }
  let unhindered = start + moving * physics.timeStep;
  let predicted = reached(select(start, beside.xyz, beside.w > 0.0), unhindered, margin);

  if (physics.timeStep > 0.0 && isDrained(position, start, predicted)) {
    countVacancy(i);
    return;
  }
  particles[i].position = predicted;
  var stopped = deflection(unhindered, predicted);
  // No collision gives more than the speed of approach. The rest, as from a body that squeezes it out, is only mended.
  if (HAS_BODIES) { stopped = noLongerThan(stopped, max(distance(beside.xyz, unhindered), distance(start, unhindered))); }
  particles[i].velocity = velocity + stopped * physics.stepsPerSecond;
  feelDeflection(start, predicted, massOf(particles[i].marks) * stopped);
  countParticle(i, predicted);
}
