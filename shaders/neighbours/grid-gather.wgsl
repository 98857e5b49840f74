fn sumOverNeighbours(i: u32, own: Member) -> Sum {
  return sumOverGrid(i, own, cellOf(i));
}
