// How much shows through a bead of another fluid that is `gap` reaches behind. The nearer, the wider the window.
fn windowIn(offCentre: f32, gap: f32) -> f32 {
  let radius = 0.55 / (1.0 + 1.2 * max(gap, 0.0));
  return 0.85 * (1.0 - smoothstep(radius - 0.06, radius + 0.06, offCentre));
}
