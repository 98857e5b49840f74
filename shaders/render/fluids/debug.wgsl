// The debug views of several fluids. Depth and normals show the first interface through the surface, and each fluid's
// thickness has its hue.

const SHOWING_THROUGH = 0.4;

fn hueOf(fluid: u32) -> vec3f {
  let passed = transmittance(lookOf(fluid), 0.3 * frame.reach);
  return passed / max(max(passed.r, passed.g), passed.b);
}

@fragment
fn exposedFluids(screen: Screen) -> @location(0) vec4f {
  let pixel = screen.pixel.xy;
  let surface = surfaceAt(pixel, texelAt(solidDepth, pixel).x);
  if (surface.depth == NOTHING) { return vec4f(0.0, 0.0, 0.0, 1.0); }
  let ray = rayThrough(pixel);
  let point = pointAt(pixel, surface.depth);
  let path = textureSampleLevel(thickness, bilinear, screen.uv, 0.0).x * frame.spacing;
  let passage = Passage(fluidUnder(point, surface), point, normalize(ray), normalize(ray), path);
  let walk = walkOf(passage);
  let first = stratumAfter(entryOf(passage), walk);

  var thick = first.thickness * hueOf(first.fluid);
  for (var stratum = first; stratum.left > 0.0;) {
    stratum = stratumAfter(stratum, walk);
    thick += stratum.thickness * hueOf(stratum.fluid);
  }
  let inner = Surface(surface.depth + first.end / length(ray), interfaceNormal(first, walk), 0.0);
  let shown = SHOWING_THROUGH * f32(first.left > 0.0 && inner.depth < texelAt(solidDepth, pixel).x);
  return vec4f(mix(exposure(screen.variant, surface, thick), exposure(screen.variant, inner, thick), shown), 1.0);
}
