// A picture's alpha says which fluid's bead a pixel shows, and how far off its middle, from 0 to 1. All else has an
// alpha of 1, which reads as fluid 4.

const TAG_LEVELS = 60.0;

fn tagOf(fluid: u32, offCentre: f32) -> f32 {
  return (TAG_LEVELS * f32(fluid) + (TAG_LEVELS - 1.0) * offCentre) / 255.0;
}

fn taggedFluid(tag: f32) -> u32 {
  return u32(round(255.0 * tag)) / u32(TAG_LEVELS);
}

fn taggedOffCentre(tag: f32) -> f32 {
  return round(255.0 * tag) % TAG_LEVELS / (TAG_LEVELS - 1.0);
}
