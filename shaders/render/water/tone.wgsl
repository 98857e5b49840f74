// Linear light as a screen shows it: Narkowicz's fit of the ACES curve, and then gamma.
fn displayed(light: vec3f) -> vec3f {
  let x = 0.72 * max(light, vec3f(0.0));
  return pow(saturate(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14)), vec3f(1.0 / 2.2));
}
