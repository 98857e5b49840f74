// What a fluid scatters at an optical depth. It is brighter than on the page, where daylight shines through: a scene
// may be black behind the fluid.
fn bodyColour(glow: vec3f, depth: f32) -> vec3f {
  return saturate(2.2 * glow) * (1.0 - exp(-depth));
}
