// Turns the corrections into velocity and the multipliers into pressure, applies wall friction, and leaves `progress`
// clear for the next step.

@group(0) @binding(0) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(1) var<storage, read_write> motions: array<vec4u>;

// In units of the scene's speed. Pressure may not fling a particle faster, however hard an obstacle squeezes it.
const FASTEST_FLING = 4.0;

@compute @workgroup_size(WORKGROUP_SIZE)
fn advance(thread: Thread) {
  let i = threadIndex(thread);
  let count = grid.particles + grid.surplus;
  if (i == 0u) { status.particles = count; }
  if (i >= count) {
    if (i < grid.capacity) { particles[i] = vacancy(); }
    return;
  }
  var particle = sorted[i];
  let correction = allowedByNozzles(progress[i].correction, particle.position);
  // An explicit method only accelerates: its particles move in the next step.
  if (POSITION_BASED || physics.timeStep == 0.0) {
    particle.position = caughtByDrains(particle.position, particle.position + correction);
  }
  if (physics.timeStep > 0.0) { noteCompression(particle.density, count); }
  let fastest = max(length(particle.velocity), FASTEST_FLING * physics.speed);
  particle.velocity += correction * physics.stepsPerSecond;
  particle.velocity *= fastest / max(length(particle.velocity), fastest);
  if (physics.timeStep > 0.0) { particle.pressure = pressureOf(progress[i].multipliers, particle.position); }
  progress[i] = Progress();
  if (physics.friction > 0.0) { particle.velocity = withFriction(particle.velocity, particle.position, massOf(particle.marks)); }
  if (!ADAPTIVE) { particle.marks = withClass(particle.marks, u32(physics.mostIterations)); }
  // No pair pass sees the surplus, so it takes the density of a full cell, which tells the watchdog of it.
  if (i >= grid.particles) { particle.density = f32(grid.mostInCell) * (SPACING * SPACING * SPACING); }

  particles[i] = particle;
  motions[i] = motionOf(particle);
  let speed = bitcast<u32>(length(particle.velocity));
  if (speed > atomicLoad(&status.topSpeed)) { atomicMax(&status.topSpeed, speed); }
}
