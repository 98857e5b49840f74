// The particles as a layer of spheres, coloured by their speed.

@group(0) @binding(0) var<storage> particles: array<Particle>;

struct Bead {
  @builtin(position) pixel: vec4f,
  @location(0) through: vec3f,
  @location(1) @interpolate(flat, either) centre: vec3f,
  @location(2) @interpolate(flat, either) colour: vec3f,
  @location(3) @interpolate(flat, either) fluid: u32,
}

struct DeepLayer {
  @location(0) body: vec4f,
  @location(1) face: vec4f,
  @builtin(frag_depth) depth: f32,
}

@vertex
fn bead(@builtin(vertex_index) vertex: u32) -> Bead {
  let particle = particles[vertex / 3u];
  let centre = inView(particle.position);
  let corner = splatCorner(centre, SPLAT_RADIUS * frame.spacing, vertex % 3u, frame.projection);
  let fluid = fluidIn(particle.marks);
  let colour = rampColour(length(particle.velocity) / placing.topSpeed, placing.stops[fluid]);
  return Bead(frame.projection * vec4f(corner, 1.0), corner, centre, colour, fluid);
}

fn layerOfBead(seen: Bead) -> DeepLayer {
  let radius = SPLAT_RADIUS * frame.spacing;
  let surface = splatSurface(seen.through, seen.centre, radius, frame.projection);
  let normal = (frame.inverseView * vec4f(surface.xyz, 0.0)).xyz;
  let layer = layerAt(seen.pixel.xy, -(seen.centre.z + radius * surface.z), normal, seen.colour, 1.0);
  return DeepLayer(layer.body, layer.face, surface.w);
}

@fragment
fn beadLayer(seen: Bead) -> DeepLayer {
  return layerOfBead(seen);
}
