// The linear colour that the lasso has given a particle, and in alpha whether it has one. The palette's first colour
// is the selection's. Over a dye it is only a tinge, so that dyeing shows at once.
fn markColour(marks: u32) -> vec4f {
  var palette = MARK_COLOURS;
  let selected = isSelectedMark(marks);
  let dye = dyeOf(marks);
  return vec4f(mix(palette[dye], palette[0], 0.08 * f32(selected)), f32(selected || dye != 0u));
}
