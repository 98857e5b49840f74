@fragment
fn sprayLayers(seen: Dot) -> Layers {
  let layer = layerOfSpeck(seen);
  return Layers(layer.body, layer.face, vec4f(f32(fluidAt(pointAt(seen.pixel.xy, seen.depth))) + 0.5));
}
