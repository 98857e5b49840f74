// A scene of one fluid. The files in ../fluids/ give the same functions for several.

fn lookOf(fluid: u32) -> Look {
  return looks.byFluid[0];
}

fn fluidAt(point: vec3f) -> u32 {
  return 0u;
}

// The share of sunlight left at a place in the sun's maps and a height, where `path` metres of fluid lie above.
fn sunlightLeft(uv: vec2f, height: f32, path: f32) -> vec3f {
  return transmittance(lookOf(0u), path);
}

// What comes back along a passage: some of what lies `behind` the fluid, and some of the `light` around it.
fn lightAlong(passage: Passage, behind: vec3f, light: vec3f) -> vec3f {
  let look = lookOf(0u);
  // Even a drop takes a tint, or thin fluid would look like grey glass.
  let path = passage.path + look.tint * frame.reach;
  return behind * transmittance(look, path) + light * scattering(look, path);
}
