fn startCounting(lane: u32) {}

fn countPairTests(count: u32) {}

fn countAtomics(count: u32) {}

fn countBarriers(count: u32) {}

fn countWordsRead(count: u32) {}

fn countHit(turn: u32) {}

fn countHitOfLastTest() {}

fn reportCounts() {}
