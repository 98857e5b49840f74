// What shading starts from, as colours. The variant is 0 for depth, 1 for normals and 2 for thickness.

@group(0) @binding(0) var solidDepth: texture_2d<f32>;

// `thick` is in metres, for red, green and blue.
fn exposure(variant: u32, surface: Surface, thick: vec3f) -> vec3f {
  if (variant == 1u) { return 0.5 + 0.5 * surface.normal; }
  let diagonal = length(frame.tank);
  let nearness = 0.5 - (surface.depth + inView(0.5 * frame.tank).z) / diagonal;
  return select(thick / (0.5 * diagonal), vec3f(nearness), variant == 0u);
}

@fragment
fn exposed(screen: Screen) -> @location(0) vec4f {
  let surface = surfaceAt(screen.pixel.xy, texelAt(solidDepth, screen.pixel.xy).x);
  if (surface.depth == NOTHING) { return vec4f(0.0, 0.0, 0.0, 1.0); }
  let thick = textureSampleLevel(thickness, bilinear, screen.uv, 0.0).x * frame.spacing;
  return vec4f(exposure(screen.variant, surface, vec3f(thick)), 1.0);
}
