// The hits that CLAWS keeps: for each particle and each of the RANGES around it, a bit for each of the range's first
// 32 × MASK_WORDS particles. Bits are set in any order and read in one, so runs repeat.

fn maskAddress(i: u32, k: u32, word: u32) -> u32 {
  return (k * MASK_WORDS + word) * grid.particles + i;
}
