// `stops` holds four colours, evenly spread from 0 to 1. They blend as the legend's gradient does, before linearising.
fn rampColour(level: f32, stops: mat4x4f) -> vec3f {
  let weights = saturate(1.0 - abs(3.0 * saturate(level) - vec4f(0.0, 1.0, 2.0, 3.0)));
  return pow((stops * weights).rgb, vec3f(2.2));
}
