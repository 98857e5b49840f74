// The particles that a pass acts on: those whose level is at least the selection's. At level 0 that is all of them.

struct Selection {
  level: u32,
}

@group(0) @binding(0) var<uniform> selection: Selection;
@group(0) @binding(1) var<uniform> selectedParticles: Prefix;
@group(0) @binding(2) var<storage> particlesByLevel: array<u32>;
@group(0) @binding(3) var<storage> levels: array<u32>;

const NOBODY = 0xffffffffu;

fn selectedParticle(thread: Thread) -> u32 {
  let k = threadIndex(thread);
  if (selection.level == 0u) { return select(NOBODY, k, k < grid.particles); }
  if (k >= selectedParticles.count) { return NOBODY; }
  return particlesByLevel[k];
}

fn isSelected(particle: u32) -> bool {
  return selection.level == 0u || levels[particle] >= selection.level;
}
