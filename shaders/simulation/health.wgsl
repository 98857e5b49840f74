// Counts the particles that no liquid would have, and keeps a copy of them all while those are few.

struct Bounds {
  slots: u32,
  density: f32,   // relative to rest
  speed: f32,     // m/s
  mostWild: u32,  // in a state that is worth keeping
}

struct Health {
  particles: atomic<u32>,
  notFinite: atomic<u32>,
  wild: atomic<u32>,
}

@group(0) @binding(0) var<uniform> bounds: Bounds;
@group(0) @binding(1) var<storage> particles: array<Particle>;
@group(0) @binding(2) var<storage, read_write> health: Health;
@group(0) @binding(3) var<storage, read_write> kept: array<Particle>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn inspect(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= bounds.slots || particles[i].id == VACANT) { return; }
  let particle = particles[i];
  atomicAdd(&health.particles, 1u);
  if (!isFinite(particle)) {
    atomicAdd(&health.notFinite, 1u);
  } else if (particle.density > bounds.density || length(particle.velocity) > bounds.speed) {
    atomicAdd(&health.wild, 1u);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn keep(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= bounds.slots || atomicLoad(&health.notFinite) > 0u || atomicLoad(&health.wild) > bounds.mostWild) { return; }
  kept[i] = particles[i];
}
