struct Action {
  slots: u32,
  dye: u32,
}

@group(0) @binding(0) var<uniform> action: Action;
@group(0) @binding(1) var<storage, read_write> particles: array<Particle>;

fn isSelected(slot: u32) -> bool {
  return slot < action.slots && isSelectedMark(particles[slot].marks);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn dye(thread: Thread) {
  let i = threadIndex(thread);
  if (isSelected(i)) { particles[i].marks = withDye(particles[i].marks, action.dye); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn remove(thread: Thread) {
  let i = threadIndex(thread);
  if (isSelected(i)) { particles[i] = vacancy(); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn clear(thread: Thread) {
  let i = threadIndex(thread);
  if (isSelected(i)) { particles[i].marks = withSelected(particles[i].marks, false); }
}
