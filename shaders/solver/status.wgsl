// What the steps of one submission tell the CPU.
struct Status {
  // The bits of a non-negative float, which order as integers do.
  topSpeed: atomic<u32>,
  // After a step the particles fill this many slots, with none vacant between them.
  particles: u32,
  // New particles for which there was no slot.
  turnedAway: atomic<u32>,
  // The fluid's mean compression, in parts of WHOLE_COMPRESSION: as this step sums it, and the most of any step so far.
  compression: atomic<u32>,
  worstCompression: atomic<u32>,
}

@group(0) @binding(0) var<storage, read_write> status: Status;

const WHOLE_COMPRESSION = 1073741824.0;

// Sound fluid has few particles denser than this, so it pays for no atomic add.
const NOTABLE_DENSITY = 1.03;

// Adds one of `count` particles to the mean. The last partial sum is the largest, whatever the order.
fn noteCompression(density: f32, count: u32) {
  if (density > NOTABLE_DENSITY) {
    let part = u32(round(min(density - 1.0, 3.0) * WHOLE_COMPRESSION / f32(count)));
    atomicMax(&status.worstCompression, atomicAdd(&status.compression, part) + part);
  }
}
