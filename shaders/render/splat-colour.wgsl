// `stops` holds four colours, evenly spread from 0 to 1. They blend as the legend's gradient does, before linearising.
fn splatColour(level: f32, stops: mat4x4f, mark: vec4f, normal: vec3f, toEye: vec3f) -> vec4f {
  let weights = saturate(1.0 - abs(3.0 * saturate(level) - vec4f(0.0, 1.0, 2.0, 3.0)));
  let albedo = mix(pow((stops * weights).rgb, vec3f(2.2)), mark.rgb, mark.a);
  return vec4f(displayed(lit(albedo, normal, toEye, 1.0)), 1.0);
}
