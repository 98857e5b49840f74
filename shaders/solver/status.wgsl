// What the steps of one submission tell the CPU.
struct Status {
  // The bits of a non-negative float, which order as integers do.
  topSpeed: atomic<u32>,
  // After a step the particles fill this many slots, with none vacant between them.
  particles: u32,
  // New particles for which there was no slot.
  turnedAway: atomic<u32>,
}

@group(0) @binding(0) var<storage, read_write> status: Status;
