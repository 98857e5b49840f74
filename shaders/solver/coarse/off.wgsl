fn smoothMultiplierAt(i: u32, position: vec3f) -> f32 {
  return 0.0;
}
