// Each pair is visited from both sides, so a tile has the whole sums of its particles, and finishes them.

fn isMutual() -> bool {
  return false;
}

fn isWanted(i: u32) -> bool {
  return takesPart(i);
}

fn react(j: u32, sum: Sum) {}

fn deliver(i: u32, sample: Sample, found: Sum, spoilt: bool) {
  var sum = found;
  if (spoilt) { sum = sumOverGrid(i, memberOf(sample), cellOf(i)); }
  finish(i, sample.xy, sum);
}
