// Distance to the visible surface (Köster 2023, §5.1.2): how far a particle lies behind the splat drawn at its pixel.

@group(0) @binding(0) var splatDepth: texture_2d<f32>;

fn importanceOf(position: vec3f) -> f32 {
  let seen = inViewSpace(position);
  let clip = view.projection * seen;
  if (any(abs(clip.xy) >= clip.ww)) { return 0.0; }
  let ndc = clip.xy / clip.w;
  let size = textureDimensions(splatDepth);
  let pixel = min(vec2u((ndc * vec2f(0.5, -0.5) + 0.5) * vec2f(size)), size - 1u);
  let surface = view.inverseProjection * vec4f(ndc, textureLoad(splatDepth, pixel, 0).x, 1.0);
  // The camera looks along -z.
  return importanceAt(surface.z / surface.w - seen.z);
}
