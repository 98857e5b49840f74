// Distance to the camera (Köster 2023, §5.1.2).

fn importanceOf(position: vec3f) -> f32 {
  return importanceAt(length(inViewSpace(position).xyz));
}
