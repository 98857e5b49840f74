// Sums in 64-bit fixed point, which come out the same in whatever order threads add to them. Each is a signed low word,
// and a count of the times that this has wrapped.

@group(0) @binding(0) var<storage, read_write> wideSums: array<atomic<i32>>;

const WIDE_ONE = 16777216.0;

// A term is held within ±127, and rounded to 2⁻²⁴.
fn addToSum(k: u32, term: f32) {
  let units = i32(round(clamp(term, -127.0, 127.0) * WIDE_ONE));
  if (units == 0) { return; }
  let before = atomicAdd(&wideSums[2u * k], units);
  let after = before + units;
  if (((before ^ after) & (units ^ after)) < 0) { atomicAdd(&wideSums[2u * k + 1u], sign(units)); }
}

// It leaves the sum at zero.
fn takeSum(k: u32) -> f32 {
  let low = atomicExchange(&wideSums[2u * k], 0);
  let wraps = atomicExchange(&wideSums[2u * k + 1u], 0);
  return f32(wraps) * (4294967296.0 / WIDE_ONE) + f32(low) / WIDE_ONE;
}
