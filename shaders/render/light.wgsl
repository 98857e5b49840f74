// The studio: a warm key light, a cool sky and a dark floor. Directions are in the tank's coordinates.

fn keyLight() -> vec3f {
  return normalize(vec3f(-0.35, 0.8, 0.5));
}

// Linear light leaving a surface with a clear coat of the given gloss, from 0 to 1.
fn lit(albedo: vec3f, normal: vec3f, toEye: vec3f, gloss: f32) -> vec3f {
  let key = vec3f(0.85, 0.8, 0.72) * saturate(dot(normal, keyLight()));
  let sky = mix(vec3f(0.14, 0.17, 0.22), vec3f(0.36, 0.43, 0.52), 0.5 + 0.5 * normal.y);
  let highlight = pow(saturate(dot(normal, normalize(keyLight() + toEye))), 48.0);
  let grazing = pow(saturate(1.0 - dot(normal, toEye)), 4.0);
  return albedo * (key + sky) + gloss * (0.4 * highlight + 0.3 * grazing * sky);
}

// Linear light as a screen shows it, with a shoulder that keeps highlights from clipping.
fn displayed(light: vec3f) -> vec3f {
  return pow(light * inverseSqrt(1.0 + 0.4 * light * light), vec3f(1.0 / 2.2));
}
