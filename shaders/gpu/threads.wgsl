// A dispatch of more than 65,535 workgroups is folded into rows, so kernels find their place through these.

const MOST_WORKGROUPS = 65535u;

struct Thread {
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
}

fn groupIndex(group: vec3u, groups: vec3u) -> u32 {
  return group.y * groups.x + group.x;
}

fn threadIndex(thread: Thread) -> u32 {
  return groupIndex(thread.group, thread.groups) * WORKGROUP_SIZE + thread.lane;
}

fn divideUp(total: u32, part: u32) -> u32 {
  return (total + part - 1u) / part;
}

fn foldWorkgroups(count: u32) -> vec3u {
  let rows = max(1u, divideUp(count, MOST_WORKGROUPS));
  return vec3u(divideUp(count, rows), rows, 1u);
}

// The stride of a kernel whose threads share a list of a length that only the GPU knows.
fn threadCount(thread: Thread) -> u32 {
  return thread.groups.x * thread.groups.y * WORKGROUP_SIZE;
}
