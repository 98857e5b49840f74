// Many lanes add to one particle, and WGSL has integer atomics only. So sums are fixed-point, which also makes them
// independent of order. They span ±2048 in steps of 2^-20; passes keep their terms well within that.

struct FixedSum {
  terms: array<atomic<i32>, TERMS>,
  // SPOILT if it has overflowed, and must be done again in floating point.
  state: atomic<u32>,
}

const SPOILT = 1u;
const UNWANTED = 2u;

const FIXED_ONE = 1048576.0;
const FIXED_RANGE = 2047.0;

fn toFixed(term: f32) -> i32 {
  return i32(round(term * FIXED_ONE));
}

fn overflows(before: i32, term: f32) -> bool {
  return !(abs(f32(before) / FIXED_ONE + term) < FIXED_RANGE && abs(term) < FIXED_RANGE);
}
