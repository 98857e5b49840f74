// The colour of the marked particles along each ray, and in alpha how many spacings of them are in sight.

// Dye this many reaches behind the surface shows 1/e as much.
const DYE_SIGHT = 0.3;

@vertex
fn dyedDisc(@builtin(vertex_index) vertex: u32) -> Disc {
  let particle = particles[vertex / 3u];
  let mark = markColour(particle.marks);
  let centre = inView(particle.position);
  let under = max(-centre.z - texelAt(fluidDepth, pixelOf(particle.position)).x, 0.0);
  let corner = centre + vec3f(mark.a * DISC_RADIUS * frame.spacing * cornerOf(vertex), 0.0);
  let amounts = mark * exp(-under / (DYE_SIGHT * frame.reach));
  return Disc(frame.projection * vec4f(corner, 1.0), cornerOf(vertex), amounts);
}
