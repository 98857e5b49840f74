// What the flow adds to the smooth surface: ripples, bubbles and foam.

struct Skin {
  // The one that lies in front.
  fluid: u32,
  normal: vec3f,
  // Of the fluid along the ray, m.
  thick: f32,
  // The shares of the pixel that bubbles under the surface, and foam on it, take.
  bubbles: f32,
  foam: f32,
}

// Detail too small for the particles to carry: the slope of ripples, and from 0 to 1 the holes in a lace of foam.
fn detailAt(point: vec3f) -> vec4f {
  let phase = 5.0 * frame.time * frame.speed / frame.reach;
  let p = 36.0 * point / frame.reach;
  let coarse = sin(p + 1.6 * sin(0.63 * p.yzx + 0.7 * p.zxy + phase));
  let middle = sin(2.3 * p.zxy + 1.5 * coarse.yzx - phase);
  let fine = sin(5.1 * p.yzx + 1.5 * middle.zxy + 2.0 * coarse);
  let holes = abs(dot(middle, vec3f(0.17))) + abs(dot(fine, vec3f(0.3))) + 0.1 * coarse.x * coarse.z;
  return vec4f(0.5 * coarse + 0.4 * middle + 0.22 * fine, holes);
}

// The surface is drawn outside the particles, except on a pane.
fn fluidUnder(point: vec3f, surface: Surface) -> u32 {
  return fluidAt(point - 0.7 * (1.0 - surface.onGlass) * frame.spacing * surface.normal);
}

// `amounts` is a sample of `thickness`.
fn skinAt(point: vec3f, surface: Surface, amounts: vec4f) -> Skin {
  let free = 1.0 - surface.onGlass;
  let detail = detailAt(point);
  let stirred = free * sqrt(smoothstep(0.04, 0.7, amounts.w / (amounts.x + 0.1)));
  let churned = free * saturate(amounts.z);
  let fluid = fluidUnder(point, surface);
  let look = lookOf(fluid);
  let normal = normalize(surface.normal + look.ripples * (stirred + 2.5 * churned) * detail.xyz);
  let bubbles = 1.0 - exp(-6.0 * amounts.y * frame.spacing / frame.reach);
  let foam = mix(0.4, 1.0, free) * smoothstep(0.0, 1.1, min(amounts.z, 1.9) * (1.15 - 1.1 * detail.w) - 0.2);
  return Skin(fluid, normal, (amounts.x + 0.5) * frame.spacing, 0.8 * bubbles, 0.85 * foam);
}
