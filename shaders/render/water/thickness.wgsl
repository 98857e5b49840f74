// How much fluid lies along each ray from the eye or the sun, in spacings: a sum of soft discs, one a particle.

@group(0) @binding(0) var<storage> particles: array<Particle>;
@group(0) @binding(1) var<storage> air: array<f32>;
@group(0) @binding(2) var fluidDepth: texture_2d<f32>;
@group(0) @binding(3) var unblurred: texture_2d<f32>;

// Spacings.
const DISC_RADIUS = 1.4;
// Foam this many reaches behind the surface shows 1/e as much.
const FOAM_SIGHT = 0.12;

struct Disc {
  @builtin(position) pixel: vec4f,
  @location(0) offset: vec2f,
  @location(1) @interpolate(flat, either) amounts: vec4f,
}

// Adds to the thickness, the foam in sight, the foam on the surface, and the thickness times the speed.
@vertex
fn seenDisc(@builtin(vertex_index) vertex: u32) -> Disc {
  let particle = particles[vertex / 3u];
  let centre = inView(particle.position);
  let surface = texelAt(fluidDepth, pixelOf(particle.position)).x;
  let under = select(max(-centre.z - surface - frame.spacing, 0.0), 0.0, surface == 0.0);
  let foam = air[particle.id % frame.particles] * f32(surface > 0.0);
  let shown = foam * exp(-under / vec2f(FOAM_SIGHT * frame.reach + frame.spacing, 1.5 * frame.spacing));
  let corner = centre + vec3f(DISC_RADIUS * frame.spacing * cornerOf(vertex), 0.0);
  let amounts = vec4f(1.0, shown, min(length(particle.velocity) / frame.speed, 2.0));
  return Disc(frame.projection * vec4f(corner, 1.0), cornerOf(vertex), amounts);
}

// It lies flat, so the sun sees it foreshortened.
fn flatDisc(centre: vec3f, vertex: u32, amounts: vec4f) -> Disc {
  let offset = DISC_RADIUS * frame.spacing * cornerOf(vertex);
  return Disc(shadowClip(centre + vec3f(offset.x, 0.0, offset.y)), cornerOf(vertex), amounts / SUN.y);
}

// Adds to the thickness, the thickness times the height in tanks, the foam, and the thickness times the speed.
@vertex
fn sunlitDisc(@builtin(vertex_index) vertex: u32) -> Disc {
  let particle = particles[vertex / 3u];
  let foam = air[particle.id % frame.particles];
  let amounts = vec4f(1.0, particle.position.y / frame.tank.y, foam, min(length(particle.velocity) / frame.speed, 2.0));
  return flatDisc(particle.position, vertex, amounts);
}

@fragment
fn share(disc: Disc) -> @location(0) vec4f {
  // (1 - r²)² integrates to π/3 over the unit disc.
  let fall = saturate(1.0 - dot(disc.offset, disc.offset));
  return disc.amounts * (fall * fall * 3.0 / (3.14159265 * DISC_RADIUS * DISC_RADIUS));
}

// Nine bilinear taps that weigh 5 × 5 texels almost as a Gaussian does.
@fragment
fn blurred(screen: Screen) -> @location(0) vec4f {
  let stride = 1.35 / vec2f(textureDimensions(unblurred));
  var sum = vec4f(0.0);
  for (var tap = 0; tap < 9; tap++) {
    let offset = vec2f(vec2i(tap % 3, tap / 3) - 1);
    let weights = 0.36 - 0.04 * abs(offset);
    sum += weights.x * weights.y * textureSampleLevel(unblurred, bilinear, screen.uv + stride * offset, 0.0);
  }
  return sum;
}
