// The particles that a pass acts on: those whose level is at least the selection's. Every particle has level 1 or more.

struct Selection {
  level: u32,
  // Those from this level up to that one have just dropped out, and the pass is told so through `sitOut`.
  levelBefore: u32,
}

@group(0) @binding(0) var<uniform> selection: Selection;
@group(0) @binding(1) var<storage> levels: array<u32>;

fn isSelected(particle: u32) -> bool {
  return selection.level == 1u || levels[particle] >= selection.level;
}

// The same for the one thread that answers for the particle.
fn takesPart(particle: u32) -> bool {
  if (selection.level == 1u) { return true; }
  let level = levels[particle];
  if (level < selection.level && level >= selection.levelBefore) { sitOut(particle); }
  return level >= selection.level;
}
