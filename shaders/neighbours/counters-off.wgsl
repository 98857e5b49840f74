fn countPairTest() {}

fn reportPairTests(lane: u32) {}
