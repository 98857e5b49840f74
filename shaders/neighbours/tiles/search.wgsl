// A tile's search, which only notes who is in reach of whom.

@group(0) @binding(0) var<storage> points: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> masks: array<atomic<u32>>;

// With the cell's column in the tile in its spare bits.
var<workgroup> stagedPoints: array<vec2u, STAGED>;

fn isMutual() -> bool {
  return COMMUTATIVE;
}

fn stage(slot: u32, i: u32, cell: u32) {
  stagedPoints[slot] = vec2u(points[i].x, (points[i].y & HIGH_HALF) | (cell % TILE));
  countWordsRead(2u);
}

fn unstage(slot: u32, place: u32) {}

fn keepHits(i: u32, k: u32, word: u32, hits: u32) {
  if (word >= MASK_WORDS || hits == 0u) { return; }
  atomicOr(&masks[maskAddress(i, k, word)], hits);
  countAtomics(1u);
}

// The staged particle sees the visitor in the opposite range.
fn keepOpposite(visitor: Visitor, k: u32, i: u32, slot: u32) {
  var first = visitor.cell;
  if (RANGES == 9) { first += (stagedPoints[slot].y & LOW_HALF) - u32(visitor.coordinates.x + 1); }
  let bit = visitor.index - particlesIn(first).x;
  countWordsRead(1u);
  keepHits(i, RANGES - 1u - k, bit / 32u, 1u << (bit % 32u));
}

fn visit(visitor: Visitor) {
  let point = points[visitor.index];
  countWordsRead(2u);
  for (var k = 0u; k < RANGES; k++) {
    let run = stagedAround(visitor, k);
    if (run.slots.x == run.slots.y) { continue; }
    let toBit = run.shift - rangeAround(visitor.cell, k).x;
    countWordsRead(1u);
    var slot = run.slots.x;
    while (slot < run.slots.y) {
      let word = (slot + toBit) / 32u;
      let slotOfFirstBit = 32u * word - toBit;
      var hits = 0u;
      for (; slot < min(run.slots.y, slotOfFirstBit + 32u); slot++) {
        hits |= u32(inReach(offsetBetween(point, stagedPoints[slot]))) << (slot - slotOfFirstBit);
        countPairTests(1u);
      }
      keepHits(visitor.index, k, word, hits);
      for (hits = select(0u, hits, COMMUTATIVE); hits != 0u; hits &= hits - 1u) {
        let other = slotOfFirstBit + firstHit(hits);
        keepOpposite(visitor, k, other + run.shift, other);
      }
    }
  }
}
