// Sunlight through several fluids. On each of the sun's rays, each fluid counts as one layer about its mean height.

// The thickness of each fluid in spacings, and that times its height in tanks.
@group(0) @binding(0) var sunPaths: texture_2d<f32>;
@group(0) @binding(1) var sunHeights: texture_2d<f32>;

fn sunlightLeft(uv: vec2f, height: f32, path: f32) -> vec3f {
  let amounts = textureSampleLevel(sunPaths, bilinear, uv, 0.0);
  let middles = frame.tank.y * textureSampleLevel(sunHeights, bilinear, uv, 0.0) / max(amounts, vec4f(1e-3));
  let paths = amounts * frame.spacing;
  let above = clamp(0.5 * paths + (middles - height) / SUN.y, vec4f(0.0), paths);
  var left = vec3f(1.0);
  for (var fluid = 0u; fluid < 4u; fluid++) { left *= transmittance(lookOf(fluid), above[fluid]); }
  return left;
}
