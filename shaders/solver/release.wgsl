// Clears the multipliers of the last iteration, so that a particle which now drops out shows none to its neighbours.

@group(0) @binding(0) var<storage> points: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> pointsWithMultipliers: array<vec2u>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn release(thread: Thread) {
  let i = selectedParticle(thread);
  if (i != NOBODY) { pointsWithMultipliers[i] = withMultiplier(points[i], 0.0); }
}
