fn writeSum(i: u32, sum: u32) {
  values[i] = sum;
}
