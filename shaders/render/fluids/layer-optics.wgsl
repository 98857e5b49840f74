// As `optics`, through the `strata` of layers.wgsl. They are `whole` reaches thick, and the scene may end the path
// sooner. The matrices have a column for each fluid: absorption and turbidity, glow and tint, froth and index.
fn opticsOfStrata(amounts: vec3f, normal: vec3f, toEye: vec3f, strata: vec4f, whole: f32, absorbing: mat4x4f, glowing: mat4x4f, frothing: mat4x4f) -> mat3x3f {
  let ends = min(2.0 * fract(strata) * whole, vec4f(amounts.x));
  let fluids = vec4u(strata) % 4u;
  var looks = array(absorbing, glowing, frothing);
  let front = mat3x4f(looks[0][fluids.x], looks[1][fluids.x], looks[2][fluids.x]);
  var colours = optics(vec3f(ends.x, amounts.yz), normal, toEye, front[0].rgb, front[0].w, front[1].w, front[1].rgb, front[2].rgb, front[2].w);
  for (var k = 1; k < 4; k++) {
    let path = max(ends[k] - ends[k - 1], 0.0);
    let losses = looks[0][fluids[k]];
    colours[1] += colours[0] * bodyColour(looks[1][fluids[k]].rgb, (losses.w + 0.6) * path);
    colours[0] *= exp(-(losses.rgb + losses.w) * path);
  }
  return colours;
}
