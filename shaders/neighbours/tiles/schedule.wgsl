// Warp scheduling (Groß et al. 2020, §3.4): the warps of a workgroup are shared among the regions of a tile's border. They
// are logical warps, so nothing depends on the hardware's subgroup size.

const WARPS = select(32u, 16u, REGIONS == 9);
const WARP_SIZE = WORKGROUP_SIZE / WARPS;

// Where a warp's first lane starts and stops among the visitors, and how far each lane strides.
struct Assignment {
  first: u32,
  end: u32,
  stride: u32,
}

var<workgroup> assignments: array<Assignment, WARPS>;

fn visitorsFrom(region: u32) -> vec2u {
  let cells = tileLayout.regions[region];
  return vec2u(placeOfCell[cells.x], placeOfCell[cells.y]);
}

// Every region that is not empty gets one warp, and the spare warps follow the load. Rounding the running total, not each
// share, hands out all of them (Algorithm 2).
fn warpsFor(region: u32) -> vec2u {
  if (!BALANCE) { return vec2u(region, region + 1u); }
  var total = vec2u();
  var before = vec2u();
  var through = vec2u();
  for (var other = 0u; other < REGIONS; other++) {
    let visitors = visitorsFrom(other);
    let load = visitors.y - visitors.x;
    if (other == region) { before = total; }
    total += vec2u(u32(load > 0u), load);
    if (other == region) { through = total; }
  }
  let spare = WARPS - total.x;
  return vec2u(before.x, through.x) + spare * vec2u(before.y, through.y) / max(total.y, 1u);
}

fn schedule(region: u32) {
  let warps = warpsFor(region);
  let visitors = visitorsFrom(region);
  for (var warp = warps.x; warp < warps.y; warp++) {
    assignments[warp] = Assignment(visitors.x + (warp - warps.x) * WARP_SIZE, visitors.y, (warps.y - warps.x) * WARP_SIZE);
  }
}
