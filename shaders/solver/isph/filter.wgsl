// Takes the Laplacian of the velocity's Laplacian from it. That stills jitter, and hardly touches a wave.

@group(0) @binding(0) var<storage, read_write> bases: array<Basis>;

struct Sum {
  roughness: vec3f,
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  return Sum(weight(length(offset)) * (other - own));
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  bases[i].progress.correction = -KERNEL_SCALE * physics.radius * sum.roughness;
}
