// Adds to the thickness of the particle's own fluid or, in the second variant, to that times the height in tanks.
@vertex
fn sunlitFluidDisc(@builtin(vertex_index) vertex: u32, @builtin(instance_index) variant: u32) -> Disc {
  let particle = particles[vertex / 3u];
  let own = vec4f(vec4u(fluidIn(particle.marks)) == vec4u(0u, 1u, 2u, 3u));
  return flatDisc(particle.position, vertex, own * select(1.0, particle.position.y / frame.tank.y, variant == 1u));
}
