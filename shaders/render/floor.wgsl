// A pool of light around the tank that fades into the backdrop, ruled with lines `pitch` metres apart.
// With a `footprint` of 1, it is lighter where the tank stands.
fn floorColour(point: vec2f, tankSize: vec3f, footprint: f32, pitch: f32, backdrop: vec3f) -> vec4f {
  let fromCentre = point - 0.5 * tankSize.xz;
  let away = length(fromCentre) / length(tankSize);
  let pool = exp(-2.2 * away * away) * (1.0 - smoothstep(1.0, 1.5, away));

  let pixel = fwidth(point);
  let pixelsInside = (0.5 * tankSize.xz - abs(fromCentre)) / pixel;
  let inside = footprint * saturate(min(pixelsInside.x, pixelsInside.y) + 0.5);
  let pixelsToLine = abs(fract(point / pitch + 0.5) - 0.5) * pitch / pixel;
  // Lines fade before they crowd into moiré.
  let lines = saturate(1.0 - pixelsToLine) * saturate(1.0 - 4.0 * pixel / pitch);

  let ground = mix(vec3f(0.2, 0.24, 0.3), vec3f(0.3, 0.35, 0.42), inside) + 0.055 * max(lines.x, lines.y);
  return vec4f(mix(backdrop, ground, pool), 1.0);
}
