// The fluid's surface at a pixel, from the smoothed depth.

@group(0) @binding(0) var fluidDepth: texture_2d<f32>;

struct Surface {
  // NOTHING where no fluid shows.
  depth: f32,
  normal: vec3f,
  // 1 where the fluid lies against a pane.
  onGlass: f32,
}

// A step of one pixel along the surface. At a silhouette it is taken on the side that stays on the surface.
fn tangentAt(pixel: vec2f, axis: vec2f, own: f32) -> vec3f {
  let rises = vec2f(own - texelAt(fluidDepth, pixel - axis).x, texelAt(fluidDepth, pixel + axis).x - own);
  let sizes = min(abs(rises) / metresPerPixel(own), vec2f(1e3));
  let weights = 1.0 / (1.0 + sizes * sizes * sizes);
  let kept = select(rises, vec2f(0.0), abs(rises) > vec2f(0.5 * own));
  let rise = dot(kept, weights) / (weights.x + weights.y);
  let across = mix(own, 1.0, parallel()) * (acrossView(pixel + axis) - acrossView(pixel));
  return (frame.inverseView * vec4f(across, 0.0, 0.0)).xyz + rise * rayThrough(pixel);
}

fn paneNormal(point: vec3f) -> vec3f {
  let inset = abs(min(point, frame.tank - point));
  let nearest = inset == vec3f(min(min(inset.x, inset.y), inset.z));
  return normalize(vec3f(nearest) * sign(point - 0.5 * frame.tank));
}

// What bulges out of the tank is cut off. `solid` is the depth of the nearest obstacle.
fn surfaceAt(pixel: vec2f, solid: f32) -> Surface {
  let span = spanInTank(eyeOf(pixel), rayThrough(pixel));
  let own = texelAt(fluidDepth, pixel).x;
  if (own == 0.0 || max(own, span.x) > span.y || solid < span.x) { return Surface(NOTHING, vec3f(0.0), 0.0); }
  // A mirrored tank turns the picture's x round.
  let rightwards = vec2f(sign(frame.projection[0].x), 0.0);
  let free = normalize(cross(tangentAt(pixel, vec2f(0.0, 1.0), own), tangentAt(pixel, rightwards, own)));
  let onGlass = smoothstep(-0.15, 0.4, (span.x - own) / frame.spacing);
  let normal = normalize(mix(free, paneNormal(pointAt(pixel, span.x)), onGlass));
  return Surface(max(own, span.x), normal, onGlass);
}
