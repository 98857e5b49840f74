// The intention buffer (Köster 2023, §5.2.1): a histogram of the depths seen through the lasso, from which comes the slab
// of depths that was meant. It is sampled at SAMPLE_SIDE² places in the mask.

struct Intention {
  // The bits of positive floats, which order as the floats do. The nearest is inverted, so that both start from 0.
  nearestInverted: atomic<u32>,
  farthest: atomic<u32>,
  // Samples in the lasso and on its outline, whatever they show.
  area: atomic<u32>,
  outline: atomic<u32>,
  // Of the samples that show fluid, by depth.
  weights: array<atomic<u32>, BINS>,
  areas: array<atomic<u32>, BINS>,
  outlines: array<atomic<u32>, BINS>,
}

@group(0) @binding(0) var splatDepth: texture_depth_2d;
// In metres, or 0 where no fluid shows.
@group(0) @binding(1) var<storage, read_write> depths: array<f32>;
@group(0) @binding(2) var<storage, read_write> intention: Intention;
// Its near and far depths, m. Both stay 0 if no fluid shows.
@group(0) @binding(3) var<storage, read_write> chosenSlab: vec2f;

// A plane behind a round lasso has, at any depth, at most twice the share of the area that it has of the outline.
const AREA_PER_OUTLINE = 2.0;
// What the lasso encloses counts as its target once it is this much of the fluid that shows.
const LEAST_ENCLOSED = 0.1;

fn placeOf(index: u32) -> vec2f {
  return (vec2f(vec2u(index % SAMPLE_SIDE, index / SAMPLE_SIDE)) + 0.5) / SAMPLE_SIDE;
}

// The depth image also holds obstacles, which must not draw the slab to themselves.
fn isFluidAt(position: vec3f) -> bool {
  let cell = cellAt(max(position, vec3f()));
  for (var k = 0u; k < RANGES; k++) {
    // The middle range is the likeliest.
    let range = rangeAround(cell, (k + RANGES / 2u) % RANGES);
    for (var j = range.x; j < range.y; j++) {
      if (distance(sorted[j].position, position) < sight.slack) { return true; }
    }
  }
  return false;
}

fn fluidDepthAt(place: vec2f) -> f32 {
  let ndc = sight.corner + place * sight.size;
  let size = textureDimensions(splatDepth);
  let drawn = textureLoad(splatDepth, min(vec2u((ndc * vec2f(0.5, -0.5) + 0.5) * vec2f(size)), size - 1u), 0);
  if (drawn >= 1.0) { return 0.0; }
  let unprojected = sight.inverseProjection * vec4f(ndc, drawn, 1.0);
  let seen = unprojected.xyz / unprojected.w;
  // The view matrix is rigid, so its transpose turns back.
  let position = (vec4f(seen - sight.viewMatrix[3].xyz, 0.0) * sight.viewMatrix).xyz;
  return select(0.0, -seen.z, isFluidAt(position));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn sound(thread: Thread) {
  let index = threadIndex(thread);
  if (!inMask(placeOf(index))) { return; }
  let depth = fluidDepthAt(placeOf(index));
  depths[index] = depth;
  if (depth <= 0.0) { return; }
  atomicMax(&intention.nearestInverted, ~bitcast<u32>(depth));
  atomicMax(&intention.farthest, bitcast<u32>(depth));
}

// The nearest depth and a bin's width, which is never 0.
fn binning() -> vec2f {
  let nearest = bitcast<f32>(~atomicLoad(&intention.nearestInverted));
  let farthest = bitcast<f32>(atomicLoad(&intention.farthest));
  return vec2f(nearest, max(farthest - nearest, sight.slack) / BINS);
}

// Equation 5.9, in 255ths: the rim counts most. Its divisor only scales the histogram, so the mask's diagonal serves.
fn weightAt(place: vec2f) -> u32 {
  let pixels = sight.size * vec2f(textureDimensions(splatDepth));
  return 1u + u32(255.0 * length((place - sight.centroid) * pixels) / length(pixels));
}

fn onOutline(place: vec2f) -> bool {
  let apart = vec2f(1.0 / SAMPLE_SIDE, 0.0);
  return !(inMask(place + apart) && inMask(place - apart) && inMask(place + apart.yx) && inMask(place - apart.yx));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn tally(thread: Thread) {
  let index = threadIndex(thread);
  let place = placeOf(index);
  if (!inMask(place)) { return; }
  let outlined = onOutline(place);
  atomicAdd(&intention.area, 1u);
  if (outlined) { atomicAdd(&intention.outline, 1u); }
  if (depths[index] <= 0.0) { return; }
  let bins = binning();
  let bin = min(u32((depths[index] - bins.x) / bins.y), BINS - 1u);
  atomicAdd(&intention.weights[bin], weightAt(place));
  atomicAdd(&intention.areas[bin], 1u);
  if (outlined) { atomicAdd(&intention.outlines[bin], 1u); }
}

// Fluid that the outline cuts through, such as the pool behind a splash, gives way to fluid that it goes round.
fn scoresOfBins() -> array<f32, BINS> {
  let areaPerCut = AREA_PER_OUTLINE * f32(atomicLoad(&intention.area)) / f32(atomicLoad(&intention.outline));
  var plain: array<f32, BINS>;
  var discounted: array<f32, BINS>;
  var shown = 0.0;
  var enclosed = 0.0;
  for (var bin = 0u; bin < BINS; bin++) {
    let area = f32(atomicLoad(&intention.areas[bin]));
    let uncut = max(area - areaPerCut * f32(atomicLoad(&intention.outlines[bin])), 0.0);
    plain[bin] = f32(atomicLoad(&intention.weights[bin]));
    discounted[bin] = plain[bin] * uncut / max(area, 1.0);
    shown += area;
    enclosed += uncut;
  }
  if (enclosed >= LEAST_ENCLOSED * shown) { return discounted; }
  return plain;
}

// Takes bins from the highest score down, until the next falls short by the mean gap between ranks.
@compute @workgroup_size(WORKGROUP_SIZE)
fn chooseSlab(thread: Thread) {
  if (thread.lane != 0u || atomicLoad(&intention.farthest) == 0u) { return; }
  var scores = scoresOfBins();
  var ranked: array<u32, BINS>;
  for (var bin = 0u; bin < BINS; bin++) {
    var rank = bin;
    for (; rank > 0u && scores[ranked[rank - 1u]] < scores[bin]; rank--) { ranked[rank] = ranked[rank - 1u]; }
    ranked[rank] = bin;
  }
  let meanGap = (scores[ranked[0]] - scores[ranked[BINS - 1u]]) / (BINS - 1.0);
  var taken = vec2u(ranked[0]);
  for (var rank = 1u; rank < BINS && scores[ranked[rank - 1u]] - scores[ranked[rank]] < meanGap; rank++) {
    taken = vec2u(min(taken.x, ranked[rank]), max(taken.y, ranked[rank]));
  }
  let bins = binning();
  // The depths are of the splats' fronts, and the centres lie behind them.
  chosenSlab = bins.x + bins.y * vec2f(taken) + vec2f(0.0, bins.y + sight.slack);
}
