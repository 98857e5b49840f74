// The depth of the particles, as spheres that overlap enough to close the surface.

@group(0) @binding(0) var<storage> particles: array<Particle>;

// Radii, in spacings. Buried particles are seldom seen, and small ones cost less to draw.
const BODY_RADIUS = 0.95;
const BURIED_RADIUS = 0.6;
const DROP_RADIUS = 0.27;

struct Splat {
  @builtin(position) pixel: vec4f,
  @location(0) through: vec3f,
  @location(1) @interpolate(flat, either) sphere: vec4f,
}

struct Hit {
  @location(0) fluidDepth: f32,
  @builtin(frag_depth) depth: f32,
}

@vertex
fn splat(@builtin(vertex_index) vertex: u32) -> Splat {
  let particle = particles[vertex / 3u];
  let position = particle.position;
  // The layer beside a wall is drawn on it. Shading cuts the bulge off, which leaves a flat face with sharp edges.
  let toWalls = saturate(1.25 - (frame.tank - position) / (2.0 * frame.spacing))
    - saturate(1.25 - position / (2.0 * frame.spacing));
  // A wall adds to the density of the drops on it.
  let ofWalls = 0.2 * saturate(length(toWalls)) * saturate(5.0 * (0.95 - particle.density));
  let body = smoothstep(0.35, 0.85, particle.density - ofWalls);
  let centre = inView(position + 0.5 * frame.spacing * body * toWalls * vec3f(1.0, f32(toWalls.y > 0.0), 1.0));

  let buried = particle.normal == 0u && particle.density > 0.95 && all(toWalls == vec3f(0.0));
  let drop = DROP_RADIUS * (0.6 + 0.8 * randomOf(particle.id).x);
  let radius = frame.spacing * select(mix(drop, BODY_RADIUS, body), BURIED_RADIUS, buried);
  let corner = splatCorner(centre, radius, vertex % 3u, frame.projection);
  return Splat(frame.projection * vec4f(corner, 1.0), corner, vec4f(centre, radius));
}

@fragment
fn hit(seen: Splat) -> Hit {
  let surface = splatSurface(seen.through, seen.sphere.xyz, seen.sphere.w, frame.projection);
  return Hit(-(seen.sphere.z + seen.sphere.w * surface.z), surface.w);
}
