// Lays out what the next pair pass, and the coarse level, read of each particle.

@group(0) @binding(0) var<storage> bases: array<Basis>;
@group(0) @binding(1) var<storage, read_write> strides: array<vec4u>;
@group(0) @binding(2) var<storage, read_write> densities: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn showVelocities(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  strides[i] = withStride(pointOf(sorted[i].position), sorted[i].velocity * physics.timeStep);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn showRoughness(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= grid.particles) { return; }
  strides[i] = withStride(strides[i].xy, bases[i].progress.correction);
  if (SEVERAL_FLUIDS) { strides[i].y = withLightness(strides[i].xy, sorted[i].marks).y; }
  densities[i] = bases[i].predicted;
}
