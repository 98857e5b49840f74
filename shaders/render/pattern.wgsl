// The paintwork that shows how a body turns: 1 is a beach ball, 2 a crate, and 3 and 4 the built-in boat and wheel.
// `point` and `normal` are along its own axes, `size` is its half size or its scale, and `blur` a pixel's width, m.
fn patterned(paint: vec3f, pattern: f32, point: vec3f, normal: vec3f, size: vec3f, blur: f32) -> vec3f {
  let white = vec3f(0.74, 0.72, 0.67);
  let unit = point / size;
  if (pattern == 1.0) {
    let gores = unit.z * (3.0 * unit.x * unit.x - unit.z * unit.z) / max(3.0 * dot(unit.xz, unit.xz), 1e-6);
    let cap = 0.24 - length(unit.xz);
    return mix(paint, white, saturate(0.5 + max(gores, cap) * size.x / blur));
  }
  if (pattern == 2.0) {
    let facing = abs(normal);
    let isEnd = facing.x > max(facing.y, facing.z);
    let isLid = facing.y > max(facing.x, facing.z);
    let at = select(select(point.xy, point.xz, isLid), point.zy, isEnd);
    let reach = select(select(size.xy, size.xz, isLid), size.zy, isEnd);
    let batten = 0.26 * min(reach.x, reach.y);
    let toEdge = reach - abs(at);
    let toDiagonal = abs(at.x * reach.y - at.y * reach.x) / length(reach);
    let fromBattens = min(min(toEdge.x, toEdge.y) - batten, toDiagonal - 0.5 * batten);
    let plank = 2.5 * at.y / reach.y + 0.5;
    let seam = saturate(0.5 + (0.05 - abs(plank - round(plank))) * 0.4 * reach.y / blur);
    let tone = 0.66 + 0.1 * fract(0.37 * floor(plank));
    let boards = tone * (1.0 - 0.55 * seam) * mix(0.45, 1.0, saturate(fromBattens / (0.45 * batten)));
    return paint * mix(1.0, boards, saturate(0.5 + fromBattens / blur));
  }
  if (pattern == 3.0) {
    let fine = abs(size.x) / blur;
    let outward = normal * sign(size);
    if (outward.y < 0.3 && dot(outward, unit - vec3f(0.0, 0.25, 0.0)) > 0.12) {
      return mix(paint, white, saturate(0.5 + (unit.y - 0.15 - 0.17 * unit.x * (unit.x + 0.2)) * fine));
    }
    let seam = saturate(0.5 + (0.003 - abs(unit.z - round(18.0 * unit.z) / 18.0)) * fine);
    return vec3f(0.5, 0.27, 0.11) * (1.0 - 0.4 * seam * saturate(outward.y)) * mix(0.6, 1.0, saturate(unit.y / 0.2));
  }
  if (pattern == 4.0) {
    let radius = length(unit.xy);
    let fine = abs(size.x) / blur;
    let sixths = 3.0 * atan2(unit.y, unit.x + 1e-9) / 3.14159265;
    let seam = saturate(0.5 + (0.003 - abs(sixths - round(sixths)) * radius) * fine) * step(0.3, radius);
    let iron = saturate(0.5 + max(0.07 - radius, min(radius - 0.47, abs(unit.z) - 0.175)) * fine);
    return mix(paint * (0.8 + 0.4 * fract(0.5 * floor(sixths))) * (1.0 - 0.6 * seam), vec3f(0.05, 0.055, 0.065), iron);
  }
  return paint;
}
