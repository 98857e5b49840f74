fn splatColour(level: f32, stops: mat4x4f, mark: vec4f, normal: vec3f, toEye: vec3f) -> vec4f {
  let albedo = mix(rampColour(level, stops), mark.rgb, mark.a);
  return vec4f(displayed(lit(albedo, normal, toEye, 1.0)), 1.0);
}
