// Global compaction: one list holds the particles by falling level, and a pass is an indirect dispatch over a prefix.

@group(0) @binding(0) var<uniform> selected: Prefix;
@group(0) @binding(1) var<uniform> selectedBefore: Prefix;
@group(0) @binding(2) var<storage> particlesByLevel: array<u32>;

fn selectedParticle(thread: Thread) -> u32 {
  let k = threadIndex(thread);
  if (k < selected.count) { return particlesByLevel[k]; }
  if (k < selectedBefore.count) { sitOut(particlesByLevel[k]); }
  return NOBODY;
}
