fn sumOverNeighbours(i: u32, own: Sample) -> Sum {
  return sumOverGrid(i, own);
}
