// A bead with its rim and its tag. There is none if its fluid is hidden, or is the one that `frontTag` names.
fn taggedBead(colour: vec4f, rim: vec4f, facing: f32, fluid: u32, frontTag: f32) -> vec4f {
  if (rim.a < 0.0 || fluid == taggedFluid(frontTag)) { discard; }
  let offCentre = sqrt(saturate(1.0 - facing * facing));
  return vec4f(mix(colour.rgb, 0.8 * rim.rgb, rim.a * smoothstep(0.7, 0.8, offCentre)), tagOf(fluid, offCentre));
}
