fn obstacleColour(shade: f32, normal: vec3f, toEye: vec3f) -> vec4f {
  return vec4f(displayed(lit(shade * vec3f(0.5, 0.46, 0.41), normalize(normal), normalize(toEye), 0.15)), 1.0);
}
