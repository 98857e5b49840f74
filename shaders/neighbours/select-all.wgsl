fn selectedParticle(thread: Thread) -> u32 {
  let i = threadIndex(thread);
  return select(NOBODY, i, i < grid.particles);
}
