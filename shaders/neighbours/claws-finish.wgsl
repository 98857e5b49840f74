// Takes the sum that the cells' workgroups left, and clears it for the next pass. One that overflowed is done again in
// floating point.
fn sumOverNeighbours(i: u32, own: Member) -> Sum {
  var terms: Terms;
  for (var t = 0u; t < TERMS; t++) { terms[t] = f32(atomicExchange(&fixedSums[i].terms[t], 0)) / FIXED_ONE; }
  if (atomicExchange(&fixedSums[i].overflowed, 0u) != 0u) { return sumOverGrid(i, own, cellOf(i)); }
  return sumOf(terms);
}
