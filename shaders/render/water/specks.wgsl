// Draws the specks over the finished picture. Those under the surface fade and take the fluid's colour.

@group(0) @binding(0) var<storage> specks: array<Speck>;
@group(0) @binding(1) var fluidDepth: texture_2d<f32>;
@group(0) @binding(2) var solidDepth: texture_2d<f32>;

// In reaches.
const SPECK_RADIUS = 0.0024;
// The blur of motion, in beats.
const SHUTTER = 0.005;

struct Dot {
  @builtin(position) pixel: vec4f,
  @location(0) offset: vec2f,
  @location(1) @interpolate(flat, either) colour: vec4f,
  @location(2) @interpolate(flat, either) depth: f32,
}

@vertex
fn speckDot(@builtin(vertex_index) vertex: u32) -> Dot {
  let hidden = Dot(vec4f(2.0, 2.0, 2.0, 1.0), vec2f(0.0), vec4f(0.0), 0.0);
  let speck = specks[vertex / 3u];
  if (speck.opacity <= 0.0) { return hidden; }
  let centre = inView(speck.position);
  let pixel = pixelOf(speck.position);
  let depth = -centre.z;
  if (depth < 2.0 * frame.spacing || depth > texelAt(solidDepth, pixel).x) { return hidden; }

  let surface = texelAt(fluidDepth, pixel).x;
  let under = select(max(depth - surface - 0.5 * frame.spacing, 0.0), 0.0, surface == 0.0);
  let luck = randomOf(~(vertex / 3u));
  let radius = SPECK_RADIUS * frame.reach * (0.5 + 1.1 * luck.x * luck.x * luck.x);
  // A speck smaller than a pixel is drawn larger and fainter, so that it does not flicker.
  let drawn = max(radius, 0.9 * metresPerPixel(depth));
  let exposure = SHUTTER * frame.reach / frame.speed * f32(speck.flight > 0.0);
  let streak = exposure * (frame.viewMatrix * vec4f(speck.velocity, 0.0)).xy;
  let along = normalize(streak + vec2f(1e-3 * drawn, 0.0));
  let offset = cornerOf(vertex);
  let corner = offset.x * (drawn + length(streak)) * along + offset.y * drawn * vec2f(-along.y, along.x);

  let opacity = speck.opacity * radius / (drawn + 0.5 * length(streak)) * exp(-under / (0.1 * frame.reach));
  let look = lookOf(fluidAt(speck.position));
  let colour = displayed(look.froth * (1.0 + 1.6 * luck.y) * transmittance(look, 4.0 * under));
  return Dot(frame.projection * vec4f(centre + vec3f(corner, 0.0), 1.0), offset, vec4f(colour, 1.0) * opacity, depth);
}

fn colourOf(seen: Dot) -> vec4f {
  return seen.colour * saturate(1.0 - dot(seen.offset, seen.offset));
}

@fragment
fn speckColour(seen: Dot) -> @location(0) vec4f {
  return colourOf(seen);
}
