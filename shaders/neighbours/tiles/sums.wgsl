// A tile's part in a pair pass: each visitor adds to the staged particles in its reach. The shader supplies `isMutual`,
// `isWanted`, `deliver` for a staged particle's sum, and `react` for a visitor's.

var<workgroup> stagedSamples: array<Sample, STAGED>;
var<workgroup> stagedSums: array<FixedSum, STAGED>;
var<workgroup> anyWanted: atomic<u32>;

fn stage(slot: u32, i: u32, cell: u32) {
  stagedSamples[slot] = sampleAt(i);
  let wanted = isWanted(i);
  atomicStore(&stagedSums[slot].state, select(UNWANTED, 0u, wanted));
  if (wanted) { atomicStore(&anyWanted, 1u); }
}

fn addToStaged(slot: u32, sum: Sum) {
  var terms = termsOf(sum);
  for (var t = 0u; t < TERMS; t++) {
    let before = atomicAdd(&stagedSums[slot].terms[t], toFixed(terms[t]));
    if (overflows(before, terms[t])) { atomicStore(&stagedSums[slot].state, SPOILT); }
  }
  countAtomics(TERMS);
}

fn visit(visitor: Visitor) {
  if (atomicLoad(&anyWanted) == 0u) { return; }
  let other = memberOf(sampleAt(visitor.index));
  var reaction = Sum();
  var reacted = false;
  for (var k = 0u; k < RANGES; k++) {
    let slots = stagedAround(visitor, k).slots;
    for (var slot = slots.x; slot < slots.y; slot++) {
      if (slot + stagedPlaces.x == visitor.place) { continue; }
      let offset = offsetBetween(stagedSamples[slot].xy, other.point);
      countPairTests(1u);
      if (!inReach(offset) || (selection.level > 1u && atomicLoad(&stagedSums[slot].state) == UNWANTED)) { continue; }
      countHitOfLastTest();
      let own = stateIn(stagedSamples[slot]);
      addToStaged(slot, pair(own, other.state, offset));
      if (isMutual()) {
        reaction = addSums(reaction, pair(other.state, own, -offset));
        reacted = true;
      }
    }
  }
  if (reacted) { react(visitor.index, reaction); }
}

fn unstage(slot: u32, place: u32) {
  let state = atomicLoad(&stagedSums[slot].state);
  if (state == UNWANTED) { return; }
  var terms: Terms;
  for (var t = 0u; t < TERMS; t++) { terms[t] = f32(atomicExchange(&stagedSums[slot].terms[t], 0)) / FIXED_ONE; }
  countAtomics(TERMS);
  deliver(place + indexShifts[cellHolding(place)], stagedSamples[slot], sumOf(terms), state == SPOILT);
}
