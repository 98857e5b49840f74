// The narrow-range filter (Truong and Yuksel 2018), along one line in each pass. Every pass has the same number of
// taps, and each pair of passes fills the gaps between the taps of the pair before. The middle pair runs along the
// diagonals, which hides the streaks that rows and columns leave beside edges.

@group(0) @binding(0) var rough: texture_2d<f32>;

const TAPS = 5;
// Of each pair's radius to that of the pair before.
const NARROWING = 0.42;
// The paper's δ and μ, in spacings: the step that parts two surfaces, and how far behind the farther one counts.
const RANGE = 2.0;
const CLAMPED = 0.6;
// Depth gained for each metre across the picture, on the most slanted surface that still counts as one.
const STEEPEST = 4.0;

@fragment
fn smoothed(screen: Screen) -> @location(0) f32 {
  let pixel = screen.pixel.xy;
  let own = texelAt(rough, pixel).x;
  if (own == 0.0 || own == NOTHING) { return own; }

  let widest = min(looks.byFluid[0].smoothing * frame.spacing / metresPerPixel(own), 0.15 * frame.size.y);
  let first = vec2f(1.0, f32(screen.variant / 2u == 1u));
  let axis = select(first, vec2f(-first.y, first.x), screen.variant % 2u == 1u);
  let radius = widest * pow(NARROWING, f32(screen.variant / 2u)) / length(axis);
  let stride = max(radius / TAPS, 1.0);
  // Taps that lie far apart differ more on the same slope.
  let range = RANGE * frame.spacing + STEEPEST * stride * length(axis) * metresPerPixel(own);

  // For the two sides: the range follows the surface outwards, so that a slope is not taken for an edge.
  var nearest = vec2f(own);
  var farthest = vec2f(own);
  var sum = 0.0;
  var weights = 1.0;
  for (var tap = 1.0; tap <= TAPS && tap * stride < radius + 1.5; tap += 1.0) {
    let along = round(tap * stride);
    let depths = vec2f(texelAt(rough, pixel - along * axis).x, texelAt(rough, pixel + along * axis).x);
    // Something in front takes out the opposite tap too, or the mean would lean away from it.
    if (any(depths < nearest - range) || any(depths == vec2f(0.0))) { continue; }
    let behind = depths > farthest + range;
    // Past the fluid on both sides there is nothing to smooth with, and a drop would only be flattened.
    if (all(behind)) { break; }
    // On a slope the clamp follows most of the opposite tap's fall, or the surface would curl up at its far edge.
    let kept = select(depths, max(farthest + CLAMPED * frame.spacing, own + 0.8 * (own - depths.yx)), behind);
    nearest = min(nearest, kept);
    farthest = select(max(farthest, kept), farthest, behind);
    let weight = exp(-2.0 * along * along / (radius * radius + 1.0));
    sum += weight * (kept.x + kept.y - 2.0 * own);
    weights += 2.0 * weight;
  }
  return own + sum / weights;
}
