// One thread for each selected particle. The strategy supplies `sumOverNeighbours`.

@compute @workgroup_size(WORKGROUP_SIZE)
fn eachParticle(thread: Thread) {
  startCounting(thread.lane);
  let i = selectedParticle(thread);
  if (i != NOBODY) {
    let own = memberOf(sampleAt(i));
    finish(i, own.point, sumOverNeighbours(i, own));
  }
  reportCounts();
}
