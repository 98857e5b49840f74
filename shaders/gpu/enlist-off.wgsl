fn clearTally(level: u32) {}

fn reservePlaces(level: u32, count: u32) -> u32 {
  return 0u;
}

fn enlist(item: u32, level: u32, place: u32) {}
