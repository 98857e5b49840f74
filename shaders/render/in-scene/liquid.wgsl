// The smoothed surface, as a layer.

fn layerOfSkin(pixel: vec2f, depth: f32, skin: Skin) -> Layer {
  return layerAt(pixel, depth, skin.normal, vec3f(skin.thick / frame.reach, skin.bubbles, skin.foam), 1.0);
}

@fragment
fn liquidLayer(screen: Screen) -> Layer {
  let pixel = screen.pixel.xy;
  let surface = surfaceAt(pixel, NOTHING);
  if (surface.depth == NOTHING) { discard; }
  let skin = skinAt(pointAt(pixel, surface.depth), surface, textureSampleLevel(thickness, bilinear, screen.uv, 0.0));
  return layerOfSkin(pixel, surface.depth, skin);
}
