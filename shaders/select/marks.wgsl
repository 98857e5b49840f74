// `Particle.marks`: bit 0 says that the particle is selected, and bits 1 to 3 hold its dye, of which 0 is none.
// The bits above the low byte are the solver's.

const SELECTED_MARK = 1u;
const DYE_MARKS = 14u;

fn isSelectedMark(marks: u32) -> bool {
  return (marks & SELECTED_MARK) != 0u;
}

fn dyeOf(marks: u32) -> u32 {
  return (marks & DYE_MARKS) >> 1u;
}

fn withSelected(marks: u32, selected: bool) -> u32 {
  return (marks & ~SELECTED_MARK) | u32(selected);
}

fn withDye(marks: u32, dye: u32) -> u32 {
  return (marks & ~DYE_MARKS) | (dye << 1u);
}
