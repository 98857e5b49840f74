// A pair adds to both of its particles, so sums come together in a buffer, and a second kernel finishes them.

@group(0) @binding(0) var<storage, read_write> fixedSums: array<FixedSum>;

// When only some particles take part, most pairs are wanted by one side at most.
fn isMutual() -> bool {
  return selection.level == 1u;
}

fn isWanted(i: u32) -> bool {
  return isSelected(i);
}

fn react(j: u32, sum: Sum) {
  var terms = termsOf(sum);
  for (var t = 0u; t < TERMS; t++) {
    let before = atomicAdd(&fixedSums[j].terms[t], toFixed(terms[t]));
    if (overflows(before, terms[t])) { atomicStore(&fixedSums[j].state, SPOILT); }
  }
  countAtomics(TERMS);
}

fn deliver(i: u32, sample: Sample, found: Sum, spoilt: bool) {
  react(i, found);
  if (spoilt) { atomicStore(&fixedSums[i].state, SPOILT); }
}

// For the second kernel. It clears the sum for the next pass.
fn sumOverNeighbours(i: u32, own: Member) -> Sum {
  var terms: Terms;
  for (var t = 0u; t < TERMS; t++) { terms[t] = f32(atomicExchange(&fixedSums[i].terms[t], 0)) / FIXED_ONE; }
  countAtomics(TERMS + 1u);
  if (atomicExchange(&fixedSums[i].state, 0u) == SPOILT) { return sumOverGrid(i, own, cellOf(i)); }
  return sumOf(terms);
}
