// Specks as a layer: dots of foam that face up and towards the eye.

fn layerOfSpeck(seen: Dot) -> Layer {
  let cover = saturate(1.5 * colourOf(seen).a);
  if (cover < 0.1) { discard; }
  let normal = frame.inverseView[1].xyz + frame.inverseView[2].xyz;
  return layerAt(seen.pixel.xy, seen.depth, normal, vec3f(0.0, 0.0, 1.0), cover);
}

@fragment
fn sprayLayer(seen: Dot) -> Layer {
  return layerOfSpeck(seen);
}
