// What every pass knows. Points are in the tank's coordinates, m, and a depth is a distance along the camera's axis.

struct Frame {
  viewMatrix: mat4x4f,
  inverseView: mat4x4f,
  projection: mat4x4f,
  toRoom: mat4x4f,  // for a tank that moves
  size: vec2f,      // pixels
  elapsed: f32,     // simulated seconds since the last frame
  time: f32,        // s
  tank: vec3f,      // m
  spacing: f32,     // m
  gravity: vec3f,   // m/s²
  speed: f32,       // the scene's own, m/s
  reach: f32,       // the fluid's size, m: colours and patterns scale with it
  pitch: f32,       // of the floor's tiles, m
  floorLevel: f32,  // of the room's floor in the room, m
  particles: u32,
  specks: u32,
}

struct Look {
  absorption: vec3f,  // per reach
  turbidity: f32,     // scattering, per reach
  glow: vec3f,        // the colour of scattered light
  index: f32,         // of refraction
  froth: vec3f,       // the colour of foam
  foaming: f32,       // 1 for water
  smoothing: f32,     // the filter's radius, spacings
  tint: f32,          // reaches added to every path
  ripples: f32,       // the slope of ripples too small for the particles
}

struct Looks {
  // A lone fluid's is the first, whatever its index.
  byFluid: array<Look, 4>,
  // The fluid that foams most.
  foamiest: u32,
}

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> looks: Looks;
@group(0) @binding(2) var bilinear: sampler;

// The depth of a pixel that shows nothing. The fluid's depth is 0 where an obstacle hides it.
const NOTHING = 1e30;

fn eye() -> vec3f {
  return frame.inverseView[3].xyz;
}

fn inView(point: vec3f) -> vec3f {
  return (frame.viewMatrix * vec4f(point, 1.0)).xyz;
}

// 1 for an orthographic camera, and 0 for one with perspective.
fn parallel() -> f32 {
  return frame.projection[3].w;
}

// The x and y in view of what a pixel shows at a depth of 1.
fn acrossView(pixel: vec2f) -> vec2f {
  let lens = frame.projection;
  let shown = (pixel / frame.size - 0.5) * vec2f(2.0, -2.0) + lens[2].xy - lens[3].xy;
  let y = shown.y / lens[1].y;
  return vec2f((shown.x - lens[1].x * y) / lens[0].x, y);
}

// Where a pixel's ray starts.
fn eyeOf(pixel: vec2f) -> vec3f {
  return (frame.inverseView * vec4f(parallel() * acrossView(pixel), 0.0, 1.0)).xyz;
}

// From there through the pixel, as far as a depth of 1.
fn rayThrough(pixel: vec2f) -> vec3f {
  return (frame.inverseView * vec4f((1.0 - parallel()) * acrossView(pixel), -1.0, 0.0)).xyz;
}

fn pointAt(pixel: vec2f, depth: f32) -> vec3f {
  return eyeOf(pixel) + depth * rayThrough(pixel);
}

fn pixelOf(point: vec3f) -> vec2f {
  let clip = frame.projection * vec4f(inView(point), 1.0);
  return (clip.xy / clip.w * vec2f(0.5, -0.5) + 0.5) * frame.size;
}

fn metresPerPixel(depth: f32) -> f32 {
  return 2.0 * mix(depth, 1.0, parallel()) / (frame.size.y * frame.projection[1].y);
}

fn texelAt(picture: texture_2d<f32>, pixel: vec2f) -> vec4f {
  return textureLoad(picture, vec2i(clamp(pixel, vec2f(0.0), frame.size - 1.0)), 0);
}

// How many of its own lengths a ray goes before it enters the tank, and before it leaves. It misses if x > y.
fn spanInTank(origin: vec3f, ray: vec3f) -> vec2f {
  let inverse = 1.0 / select(ray, vec3f(1e-12), abs(ray) < vec3f(1e-12));
  let entries = min(-origin * inverse, (frame.tank - origin) * inverse);
  let exits = max(-origin * inverse, (frame.tank - origin) * inverse);
  return vec2f(max(max(entries.x, entries.y), entries.z), min(min(exits.x, exits.y), exits.z));
}

// Beer and Lambert's law: the share of light that is left after `path` metres of a fluid.
fn transmittance(look: Look, path: f32) -> vec3f {
  return exp(-(look.absorption + look.turbidity) * path / frame.reach);
}

// The share of the light around it that `path` metres of a fluid scatter towards the eye.
fn scattering(look: Look, path: f32) -> vec3f {
  return look.glow * (1.0 - exp(-(look.turbidity + 0.6) * path / frame.reach));
}

// A ray of sight that has entered the fluid.
struct Passage {
  // The fluid that it has entered, and where.
  fluid: u32,
  point: vec3f,
  // Unit vectors before and after the surface has bent it.
  sight: vec3f,
  inward: vec3f,
  // Of all the fluid that it goes through, m.
  path: f32,
}

// A corner of the equilateral triangle around the unit circle.
fn cornerOf(vertex: u32) -> vec2f {
  let corner = vertex % 3u;
  return select(vec2f(sqrt(3.0) * (2.0 * f32(corner) - 1.0), -1.0), vec2f(0.0, 2.0), corner == 2u);
}

// Four numbers from 0 to 1, in steps of 1/255.
fn randomOf(seed: u32) -> vec4f {
  var bits = seed * 0x9e3779b9u + 0x7f4a7c15u;
  bits = (bits ^ (bits >> 16u)) * 0x85ebca6bu;
  bits = (bits ^ (bits >> 13u)) * 0xc2b2ae35u;
  return unpack4x8unorm(bits ^ (bits >> 16u));
}

struct Screen {
  @builtin(position) pixel: vec4f,
  @location(0) uv: vec2f,
  // Tells apart the passes that share a pipeline.
  @location(1) @interpolate(flat, either) variant: u32,
}

fn screenAt(uv: vec2f, variant: u32) -> Screen {
  return Screen(vec4f((uv - 0.5) * vec2f(2.0, -2.0), 0.0, 1.0), uv, variant);
}

@vertex
fn wholeScreen(@builtin(vertex_index) vertex: u32) -> Screen {
  return screenAt(vec2f(f32(vertex & 2u), f32((vertex & 1u) * 2u)), 0u);
}
