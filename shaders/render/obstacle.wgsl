fn obstacleColour(albedo: vec3f, normal: vec3f, toEye: vec3f) -> vec4f {
  return vec4f(displayed(lit(albedo, normalize(normal), normalize(toEye), 0.15)), 1.0);
}
