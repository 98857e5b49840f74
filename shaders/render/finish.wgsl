// Darkens hollows and softens jagged edges. `lens` is the projection; `reach` is how far hollows are felt, m.
fn finish(pixel: vec2f, colour: texture_2d<f32>, depth: texture_depth_2d, lens: mat4x4f, reach: f32) -> vec4f {
  let layer = 1.0 / (0.15 * reach * nearnessAt(pixel, depth, lens));
  let shade = 1.0 - quadMean(occlusionAt(pixel, depth, lens, reach), pixel, layer);
  // Hollows lose red first, as light does in water.
  let shaded = smoothedAt(vec2i(pixel), colour) * pow(vec3f(shade), vec3f(1.2, 1.0, 0.8));
  // Noise of one level hides the bands in dark gradients.
  return vec4f(shaded + (noiseAt(pixel) - 0.5) / 255.0, 1.0);
}

// Interleaved gradient noise, from 0 to 1.
fn noiseAt(pixel: vec2f) -> f32 {
  return fract(52.9829189 * fract(dot(pixel, vec2f(0.06711056, 0.00583715))));
}

// The mean over the 2 × 2 pixels that are shaded together, leaving out those a whole layer nearer or farther.
fn quadMean(value: f32, pixel: vec2f, layer: f32) -> f32 {
  let jump = vec2f(dpdxFine(layer), dpdyFine(layer));
  let toMiddle = (1.0 - pixel % 2.0) * saturate(1.0 - jump * jump);
  let ofRow = value + toMiddle.x * dpdxFine(value);
  return ofRow + toMiddle.y * dpdyFine(ofRow);
}

// 1 / distance along the view, which is linear across the picture of a plane.
fn nearnessAt(pixel: vec2f, depth: texture_depth_2d, lens: mat4x4f) -> f32 {
  let inside = clamp(vec2i(pixel), vec2i(0), vec2i(textureDimensions(depth)) - 1);
  return (textureLoad(depth, inside, 0) + lens[2][2]) / lens[3][2];
}

// A point is in a hollow if it lies behind the line between two opposite neighbours, so planes need no normal.
// The four pixels of a quad share out one spiral of neighbours.
fn occlusionAt(pixel: vec2f, depth: texture_depth_2d, lens: mat4x4f, reach: f32) -> f32 {
  const PAIRS = 5;
  const GOLDEN_ANGLE = 2.39996323;
  if (textureLoad(depth, vec2i(pixel), 0) >= 1.0) { return 0.0; }
  let own = nearnessAt(pixel, depth, lens);
  let size = vec2f(textureDimensions(depth));
  let pixelsPerMetre = 0.5 * size.y * lens[1][1] * own;
  let turn = dot(floor(pixel) % 2.0, vec2f(1.0, 2.0));
  var sum = 0.0;
  for (var pair = 0; pair < PAIRS; pair++) {
    let along = 4.0 * f32(pair) + turn + 1.0;
    let angle = 0.5 * GOLDEN_ANGLE * along;
    let radius = reach * mix(0.08, 1.0, along / (4.0 * PAIRS));
    let offset = round(radius * pixelsPerMetre * vec2f(cos(angle), sin(angle)));
    if (any(abs(offset) > min(pixel, size - pixel))) { continue; }
    let between = 0.5 * (nearnessAt(pixel + offset, depth, lens) + nearnessAt(pixel - offset, depth, lens));
    let rise = 1.0 / own - 1.0 / between;
    // What is far in front casts no shade.
    sum += saturate(rise / radius) * saturate(2.0 - rise / reach);
  }
  return 0.7 * sum / PAIRS;
}

// Blends a pixel with the four beside it, as far as their contrast suggests an edge.
fn smoothedAt(pixel: vec2i, colour: texture_2d<f32>) -> vec3f {
  let last = vec2i(textureDimensions(colour)) - 1;
  let own = textureLoad(colour, pixel, 0).rgb;
  let left = textureLoad(colour, max(pixel - vec2i(1, 0), vec2i(0)), 0).rgb;
  let right = textureLoad(colour, min(pixel + vec2i(1, 0), last), 0).rgb;
  let above = textureLoad(colour, max(pixel - vec2i(0, 1), vec2i(0)), 0).rgb;
  let below = textureLoad(colour, min(pixel + vec2i(0, 1), last), 0).rgb;
  let contrast = length(left - right) + length(above - below);
  return mix(own, 0.25 * (left + right + above + below), min(1.5 * contrast, 0.55));
}
