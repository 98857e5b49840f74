// FENNS and CLAWS (Groß, Köster and Krüger 2019 and 2020): a workgroup for each tile, a cube of TILE³ cells. The tile's
// particles wait in workgroup memory, by cell, and visitors stream past them: first the tile's own, and then the border
// particles of the tiles around, which are those in the nearest layer of cells. CLAWS adds three parts:
//   REGIONS = 9    the border is nine rows of tiles, not 27 tiles (§3.3)
//   BALANCE        warps are shared among those regions by their load (§3.4)
//   isMutual()     a pair is visited once, and counts for both particles (§3.1)
// The shader supplies that function, and `stage`, `visit` and `unstage`, for at most STAGED particles at a time.

const OWN_CELLS = TILE * TILE * TILE;
const CELLS = (TILE + 2u) * (TILE + 2u) * (TILE + 2u);

struct TileLayout {
  // The tile's own cells in row-major order, and then its border by region. In xyz, a cell's coordinates from the corner
  // of the border; in w, whether it belongs to a tile that comes before this one.
  cells: array<vec4u, MOST_TILE_CELLS>,
  // In xy, the stretch of those that is a region.
  regions: array<vec4u, 27>,
}

@group(0) @binding(0) var<uniform> tileLayout: TileLayout;
@group(0) @binding(1) var<uniform> tileCount: Prefix;
// A particle of each occupied tile.
@group(0) @binding(2) var<storage> tiles: array<u32>;

// Particles have a place in the tile, counted through its cells in that order.
var<workgroup> placeOfCell: array<u32, CELLS + 1u>;
// For each cell, what turns a place into an index.
var<workgroup> indexShifts: array<u32, CELLS>;

// The places that are in workgroup memory, each at its distance from the first.
var<private> stagedPlaces: vec2u;

struct Visitor {
  index: u32,
  place: u32,
  cell: u32,
  // Of its cell, from the tile's first.
  coordinates: vec3i,
}

// Staged particles that lie next to each other in memory too, at `shift` plus their slots.
struct Run {
  slots: vec2u,
  shift: u32,
}

fn cellHolding(place: u32) -> u32 {
  var cell = 0u;
  for (var stride = 1u << firstLeadingBit(u32(CELLS - 1u)); stride > 0u; stride /= 2u) {
    if (placeOfCell[min(cell + stride, CELLS)] <= place) { cell += stride; }
  }
  return cell;
}

// The staged part of the k-th of the RANGES around a visitor.
fn stagedAround(visitor: Visitor, k: u32) -> Run {
  let row = select(k / 3u, k, RANGES == 9);
  let yz = visitor.coordinates.yz + vec2i(vec2u(row % 3u, row / 3u)) - 1;
  let x = clamp(visitor.coordinates.x + select(vec2i(-1, 0) + i32(k % 3u), vec2i(-1, 2), RANGES == 9), vec2i(), vec2i(TILE));
  if (any(vec2u(yz) >= vec2u(TILE)) || x.x == x.y) { return Run(); }
  let cells = vec2u(x + TILE * (yz.x + TILE * yz.y));
  let end = select(stagedPlaces.y, clamp(visitor.place, stagedPlaces.x, stagedPlaces.y), isMutual());
  let places = clamp(vec2u(placeOfCell[cells.x], placeOfCell[cells.y]), vec2u(stagedPlaces.x), vec2u(end));
  return Run(places - stagedPlaces.x, indexShifts[cells.x] + stagedPlaces.x);
}

fn stream(corner: vec3u, first: u32, end: u32, stride: u32) {
  for (var place = first; place < end; place += stride) {
    let cell = cellHolding(place);
    let fromCorner = tileLayout.cells[cell].xyz;
    visit(Visitor(place + indexShifts[cell], place, rowMajor(corner + fromCorner), vec3i(fromCorner) - 1));
  }
}

fn tabulateCells(corner: vec3u, lane: u32) {
  var members = vec2u();
  if (lane < CELLS) {
    let cell = tileLayout.cells[lane];
    // Mutual pairs with an earlier tile are left to that tile.
    if (all(corner + cell.xyz < grid.cells) && !(isMutual() && cell.w == 1u)) {
      members = particlesIn(rowMajor(corner + cell.xyz));
      countWordsRead(2u);
    }
  }
  let place = sumOfEarlierLanes(lane, members.y - members.x);
  if (lane <= CELLS) { placeOfCell[lane] = place; }
  if (lane < CELLS) { indexShifts[lane] = members.x - place; }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn eachTile(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  if (groupIndex(group, groups) >= tileCount.count) { return; }
  startCounting(lane);
  let corner = (coordinatesAt(sorted[tiles[groupIndex(group, groups)]].position) - 1u) / TILE * TILE;
  tabulateCells(corner, lane);
  let own = workgroupUniformLoad(&placeOfCell[OWN_CELLS]);
  countBarriers(LANE_SCAN_BARRIERS + 1u);
  if (lane < REGIONS) { schedule(lane); }

  for (var first = 0u; first < own; first += STAGED) {
    stagedPlaces = vec2u(first, min(first + STAGED, own));
    for (var place = first + lane; place < stagedPlaces.y; place += WORKGROUP_SIZE) {
      let cell = cellHolding(place);
      stage(place - first, place + indexShifts[cell], cell);
    }
    workgroupBarrier();
    stream(corner, lane, own, WORKGROUP_SIZE);
    let work = assignments[lane / WARP_SIZE];
    stream(corner, work.first + lane % WARP_SIZE, work.end, work.stride);
    workgroupBarrier();
    countBarriers(2u);
    for (var place = first + lane; place < stagedPlaces.y; place += WORKGROUP_SIZE) { unstage(place - first, place); }
  }
  reportCounts();
}
