struct Particle {
  position: vec3f,  // m
  id: u32,          // stable for the particle's life
  velocity: vec3f,  // m/s
  density: f32,     // relative to the rest density
  swirl: f32,       // magnitude of the vorticity, 1/s
  normal: u32,      // of the fluid's surface, packed; 0 below it
  iterations: f32,  // the APBF class in the last step
}
