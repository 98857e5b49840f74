fn startCounting() {}

fn countPairTest() {}

fn reportPairTests(lane: u32) {}
