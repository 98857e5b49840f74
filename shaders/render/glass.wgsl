// A pane of the tank: a sheen at grazing angles, and a fine line along its edges. `uv` spans the pane.
fn glassColour(uv: vec2f, normal: vec3f, toEye: vec3f, lineWidth: f32) -> vec4f {
  let pixelsToEdge = min(uv, 1.0 - uv) / fwidth(uv);
  let inset = min(pixelsToEdge.x, pixelsToEdge.y);
  // It fades towards the very edge too, which nothing else would smooth.
  let edge = saturate(0.6 + inset) * saturate(lineWidth + 0.6 - inset);
  let grazing = pow(saturate(1.0 - abs(dot(normalize(normal), normalize(toEye)))), 3.0);
  return vec4f(0.72, 0.84, 0.96, 0.012 + 0.04 * grazing + 0.17 * edge);
}
