// Puts the emitters' new particles in the slots after the last one.

struct Admission {
  newcomers: u32,
  capacity: u32,
}

@group(0) @binding(0) var<uniform> admission: Admission;
@group(0) @binding(1) var<storage> newcomers: array<Particle>;
@group(0) @binding(2) var<storage, read_write> particles: array<Particle>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn admit(thread: Thread) {
  let k = threadIndex(thread);
  if (k >= admission.newcomers) { return; }
  let slot = status.particles + k;
  if (slot < admission.capacity) {
    particles[slot] = newcomers[k];
  } else {
    atomicAdd(&status.turnedAway, 1u);
  }
}
