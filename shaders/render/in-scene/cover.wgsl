// The share of a pixel that the layer covers. It falls off beside an outline, which multisampling cannot smooth.
fn coverAt(face: texture_2d<f32>, pixel: vec2f) -> f32 {
  let last = vec2i(textureDimensions(face)) - 1;
  let own = textureLoad(face, vec2i(pixel), 0).w;
  if (own < 1.0) { return own; }
  var around = 0.0;
  for (var tap = 0; tap < 9; tap++) {
    around += textureLoad(face, clamp(vec2i(pixel) + vec2i(tap % 3, tap / 3) - 1, vec2i(0), last), 0).w;
  }
  return mix(0.15, 1.0, smoothstep(4.0, 9.0, around));
}
