// For the kernels that look at no picture.

fn importanceOf(position: vec3f) -> f32 {
  return 1.0;
}
