// The daylight that the fluid sees, in linear light, and how much of it a surface reflects.

const SUN = normalize(vec3f(-0.1, 0.78, -0.62));
const SUNLIGHT = vec3f(1.0, 0.93, 0.8);
const SKYLIGHT = vec3f(0.3, 0.38, 0.5);
const HORIZON = vec3f(0.62, 0.78, 0.95);

fn sky(direction: vec3f) -> vec3f {
  let up = saturate(direction.y);
  let clear = mix(1.3 * HORIZON, vec3f(0.08, 0.3, 0.9), smoothstep(0.0, 0.38, up));
  let overhead = direction.xz / (up + 0.35);
  let waves = sin(4.6 * overhead + 1.4 * sin(5.1 * overhead.yx + vec2f(1.0, 4.0)));
  let cloud = smoothstep(0.7, 2.0, waves.x + waves.y) * smoothstep(0.0, 0.2, up);
  let haze = pow(saturate(dot(direction, SUN)), 40.0);
  return mix(clear, vec3f(3.4, 3.9, 4.4), cloud) + 6.0 * haze * SUNLIGHT;
}

// Schlick's approximation, for an index of refraction.
fn fresnel(cosine: f32, index: f32) -> f32 {
  let head = (index - 1.0) / (index + 1.0);
  return mix(head * head, 1.0, pow(saturate(1.0 - cosine), 5.0));
}
