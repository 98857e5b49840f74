// The sunlight that reaches the floor, and in alpha the skylight: shadows, and a pattern that stands for caustics.

@group(0) @binding(0) var sunThickness: texture_2d<f32>;
@group(0) @binding(1) var solidHeight: texture_2d<f32>;

// Bright, curved lines between drifting cells. The mean is about 1.
fn network(point: vec2f, phase: f32) -> f32 {
  let warped = point + 0.5 * sin(0.7 * point.yx + 2.0) + 0.22 * sin(2.3 * point.yx + phase)
    + 0.1 * sin(5.1 * point.yx - 1.3 * phase);
  var nearest = vec2f(9.0);
  for (var i = 0; i < 9; i++) {
    let cell = floor(warped) + vec2f(vec2i(i % 3, i / 3) - 1);
    let luck = randomOf(bitcast<u32>(i32(cell.x) + 4099 * i32(cell.y)));
    let away = distance(warped, cell + 0.1 + 0.8 * abs(2.0 * fract(luck.xy + 0.1 * phase) - 1.0));
    nearest = vec2f(min(nearest.x, away), clamp(away, nearest.x, nearest.y));
  }
  return 0.7 + (0.15 + 4.0 * nearest.x * nearest.x * nearest.x) * exp(-8.0 * (nearest.y - nearest.x));
}

@fragment
fn floorLight(screen: Screen) -> @location(0) vec4f {
  let blur = 0.012 * frame.reach / shadowSize();
  var open = 0.0;
  for (var tap = 0; tap < 4; tap++) {
    let offset = blur * (vec2f(vec2i(tap % 2, tap / 2)) - 0.5);
    open += 0.25 - 0.25 * saturate(40.0 * textureSampleLevel(solidHeight, bilinear, screen.uv + offset, 0.0).x);
  }
  let amounts = textureSampleLevel(sunThickness, bilinear, screen.uv, 0.0);
  if (amounts.x < 0.01) { return vec4f(vec3f(open), 1.0); }

  let path = amounts.x * frame.spacing;
  let pace = amounts.w / amounts.x;
  // The thickness bends the pattern, so that it follows the flow.
  let point = (screen.uv * shadowSize() + 0.25 * path) / (0.13 * frame.reach);
  let pattern = network(point, 1.5 * frame.time * frame.speed / frame.reach);
  let deep = path / frame.reach;
  let look = lookOf(looks.foamiest);
  let focus = smoothstep(0.0, 0.12, deep) * mix(0.3, 1.0, saturate(4.0 * pace)) * exp(-look.turbidity * deep);
  // The surface turns some light away even where the fluid is thin, and foam stops more.
  let entering = mix(1.0, 0.72, saturate(amounts.x)) * exp(-2.0 * amounts.z * frame.spacing / frame.reach);
  return vec4f(open * entering * sunlightLeft(screen.uv, -frame.tank.y, path) * mix(1.0, pattern, focus), exp(-0.5 * deep));
}
