@group(0) @binding(0) var<storage, read_write> sums: array<u32>;

fn writeSum(i: u32, sum: u32) {
  sums[i] = sum;
}
