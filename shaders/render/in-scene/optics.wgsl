// A liquid's three colours: what it passes of the scene behind it, what it scatters of the scene's lights, and the sky
// that it mirrors. `amounts` holds the path through it in reaches, the bubbles and the foam. Directions are the world's.
fn optics(amounts: vec3f, normal: vec3f, toEye: vec3f, absorption: vec3f, turbidity: f32, tint: f32, glow: vec3f, froth: vec3f, index: f32) -> mat3x3f {
  let path = amounts.x + tint;
  let extinction = absorption + turbidity;
  let mirroring = fresnel(saturate(dot(normal, toEye)), index);
  let passed = exp(-extinction * path) * (1.0 - amounts.y) * (1.0 - mirroring);
  let body = bodyColour(glow, (turbidity + 0.6) * path + 0.2);
  let scattered = mix(body, 0.75 * froth * exp(-0.3 * extinction), amounts.y);
  let outward = reflect(-toEye, normal);
  let mirrored = mirroring * mix(0.3 * HORIZON, sky(outward), smoothstep(-0.05, 0.12, outward.y));
  return mat3x3f(passed * (1.0 - amounts.z), mix(scattered, froth, amounts.z), mirrored * (1.0 - amounts.z));
}
