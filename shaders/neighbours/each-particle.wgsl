// One thread for each selected particle. The strategy supplies `sumOverNeighbours`.

@compute @workgroup_size(WORKGROUP_SIZE)
fn eachParticle(thread: Thread) {
  startCounting();
  let i = selectedParticle(thread);
  if (i == NOBODY) { return; }
  let own = memberOf(samples[i]);
  finish(i, own.point, sumOverNeighbours(i, own));
  reportPairTests(thread.lane);
}
