// Sums the compression of the particles that lie less than `view.far` behind the splat drawn at their pixel.

struct Census {
  particles: u32,
}

@group(0) @binding(0) var<uniform> census: Census;
@group(0) @binding(1) var<storage> particles: array<Particle>;
// For each thread: its compression, and the particles that gave it.
@group(0) @binding(2) var<storage, read_write> partials: array<vec2f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn gather(thread: Thread) {
  var total = vec2f();
  for (var i = threadIndex(thread); i < census.particles; i += THREADS) {
    if (importanceOf(particles[i].position) > 0.0) { total += vec2f(max(particles[i].density - 1.0, 0.0), 1.0); }
  }
  partials[threadIndex(thread)] = total;
}
