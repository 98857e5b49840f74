// A bubble, a fleck of foam or a droplet of spray: much smaller than a particle, and without effect on the flow.
struct Speck {
  position: vec3f,  // m
  opacity: f32,
  velocity: vec3f,  // m/s
  flight: f32,      // falls from 1 to 0 while it flies as spray
}
