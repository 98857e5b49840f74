// Darkens hollows and softens jagged edges. `lens` is the projection; `reach` is how far hollows are felt, m.
fn finish(pixel: vec2f, colour: texture_2d<f32>, depth: texture_depth_2d, lens: mat4x4f, reach: f32) -> vec4f {
  let shade = 1.0 - occlusionAt(pixel, depth, lens, reach);
  // Hollows lose red first, as light does in water.
  let shaded = smoothedAt(vec2i(pixel), colour) * pow(vec3f(shade), vec3f(1.2, 1.0, 0.8));
  // Noise of one level hides the bands in dark gradients.
  return vec4f(shaded + (noiseAt(pixel) - 0.5) / 255.0, 1.0);
}

// Interleaved gradient noise, from 0 to 1.
fn noiseAt(pixel: vec2f) -> f32 {
  return fract(52.9829189 * fract(dot(pixel, vec2f(0.06711056, 0.00583715))));
}

// 1 / distance along the view, which is linear across the picture of a plane.
fn nearnessAt(pixel: vec2f, depth: texture_depth_2d, lens: mat4x4f) -> f32 {
  let inside = clamp(vec2i(pixel), vec2i(0), vec2i(textureDimensions(depth)) - 1);
  return (textureLoad(depth, inside, 0) + lens[2][2]) / lens[3][2];
}

// A point is in a hollow if it lies behind the line between two opposite neighbours, so planes need no normal.
fn occlusionAt(pixel: vec2f, depth: texture_depth_2d, lens: mat4x4f, reach: f32) -> f32 {
  const PAIRS = 6;
  const GOLDEN_ANGLE = 2.39996323;
  if (textureLoad(depth, vec2i(pixel), 0) >= 1.0) { return 0.0; }
  let own = nearnessAt(pixel, depth, lens);
  let size = vec2f(textureDimensions(depth));
  let pixelsPerMetre = 0.5 * size.y * lens[1][1] * own;
  let noise = noiseAt(pixel);
  var sum = 0.0;
  for (var pair = 0; pair < PAIRS; pair++) {
    let angle = GOLDEN_ANGLE * f32(pair) + 6.2831853 * noise;
    let radius = reach * pow((f32(pair) + 1.0) / PAIRS, 1.5);
    let offset = round(radius * pixelsPerMetre * vec2f(cos(angle), sin(angle)));
    if (any(abs(offset) > min(pixel, size - pixel))) { continue; }
    let between = 0.5 * (nearnessAt(pixel + offset, depth, lens) + nearnessAt(pixel - offset, depth, lens));
    let rise = 1.0 / own - 1.0 / between;
    // What is far in front casts no shade.
    sum += saturate(rise / radius) * saturate(2.0 - rise / reach);
  }
  return 0.62 * sum / PAIRS;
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
