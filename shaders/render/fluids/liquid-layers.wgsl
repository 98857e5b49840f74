// The smoothed surface as a layer, with the strata that lie behind it.

@fragment
fn liquidLayers(screen: Screen) -> Layers {
  let pixel = screen.pixel.xy;
  let surface = surfaceAt(pixel, NOTHING);
  if (surface.depth == NOTHING) { discard; }
  let point = pointAt(pixel, surface.depth);
  let skin = skinAt(point, surface, textureSampleLevel(thickness, bilinear, screen.uv, 0.0));
  let sight = normalize(rayThrough(pixel));
  let passage = Passage(skin.fluid, point, sight, refract(sight, skin.normal, 1.0 / lookOf(skin.fluid).index), skin.thick);
  let walk = walkOf(passage);

  var stratum = entryOf(passage);
  var strata = vec4f();
  for (var k = 0; k < 3; k++) {
    stratum = stratumAfter(stratum, walk);
    strata[k] = f32(stratum.fluid) + 0.5 * (1.0 - stratum.left / skin.thick);
  }
  // The last stands for all the rest, as the fluid that most of it is.
  var rest = vec4f();
  while (stratum.left > 0.0) {
    stratum = stratumAfter(stratum, walk);
    rest[stratum.fluid] += stratum.thickness / frame.spacing;
  }
  strata.w = f32(greatestOf(rest, stratum.fluid)) + 0.5;
  let layer = layerOfSkin(pixel, surface.depth, skin);
  return Layers(layer.body, layer.face, strata);
}
