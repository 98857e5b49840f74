// Exclusive prefix sum: each workgroup totals one block, and then scans it from the total of the blocks before. No
// workgroup waits for another, which WebGPU does not allow. The shader supplies `writeSum`.

struct Scan {
  length: u32,
}

@group(0) @binding(0) var<uniform> scan: Scan;
@group(0) @binding(1) var<storage, read_write> values: array<u32>;
@group(0) @binding(2) var<storage, read_write> totalsFound: array<u32>;
// The same buffer. With MANY_BLOCKS it has been scanned in turn.
@group(0) @binding(3) var<storage> blockTotals: array<u32>;

const BLOCK = WORKGROUP_SIZE * VALUES_PER_THREAD;

var<workgroup> gathered: atomic<u32>;

fn gather(own: u32) {
  let sum = pooledSum(own);
  if (sum > 0u) { atomicAdd(&gathered, sum); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn totalBlocks(thread: Thread) {
  let index = groupIndex(thread.group, thread.groups);
  var own = 0u;
  for (var i = index * BLOCK + thread.lane; i < min((index + 1u) * BLOCK, scan.length); i += WORKGROUP_SIZE) { own += values[i]; }
  gather(own);
  workgroupBarrier();
  if (thread.lane == 0u && index * BLOCK < scan.length) { totalsFound[index] = atomicLoad(&gathered); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn scanBlocks(thread: Thread) {
  let index = groupIndex(thread.group, thread.groups);
  let first = threadIndex(thread) * VALUES_PER_THREAD;
  let end = min(first + VALUES_PER_THREAD, scan.length);

  var earlier = 0u;
  var total = blockTotals[index];
  if (MANY_BLOCKS) {
    earlier = total;
    total = blockTotals[index + 1u] - earlier;
  } else {
    var part = 0u;
    for (var other = thread.lane; other < index; other += WORKGROUP_SIZE) { part += blockTotals[other]; }
    gather(part);
  }

  // Most of a wide tank is empty, and is not read again.
  let filledEnd = select(end, first, total == 0u);
  var own = 0u;
  for (var i = first; i < filledEnd; i++) { own += values[i]; }
  var before = earlier + sumOfEarlierLanes(thread.lane, own);
  before += atomicLoad(&gathered);

  for (var i = first; i < filledEnd; i++) {
    let value = values[i];
    writeSum(i, before);
    before += value;
  }
  for (var i = filledEnd; i < end; i++) { writeSum(i, before); }
}
