// The sky, the floor and the obstacles, in linear light.

@group(0) @binding(0) var sunOnFloor: texture_2d<f32>;
@group(0) @binding(1) var sunThickness: texture_2d<f32>;
@group(0) @binding(2) var solidHeight: texture_2d<f32>;

// The eye sees a dark stage, which sets off the fluid and the page's text. The fluid sees daylight.
const BACKDROP = vec3f(0.014, 0.024, 0.043);
const DISTANCE = vec3f(0.3, 0.34, 0.4);

// The share of sunlight that reaches a point. The fluid on the sun's ray counts as one layer about its mean height.
fn sunAt(point: vec3f) -> vec3f {
  let uv = shadowUv(point);
  let amounts = textureSampleLevel(sunThickness, bilinear, uv, 0.0);
  let path = amounts.x * frame.spacing;
  let middle = frame.tank.y * amounts.y / max(amounts.x, 1e-3);
  let overSolid = point.y / frame.tank.y - textureSampleLevel(solidHeight, bilinear, uv, 0.0).x;
  let above = clamp(0.5 * path + (middle - point.y) / SUN.y, 0.0, path);
  return smoothstep(-0.08, -0.02, overSolid) * sunlightLeft(uv, point.y, above);
}

// How far a point is outside the tank's floor, on the worse axis, m.
fn beyondBase(point: vec2f) -> f32 {
  let outside = abs(point - 0.5 * frame.tank.xz) - 0.5 * frame.tank.xz;
  return max(outside.x, outside.y);
}

fn inRoom(direction: vec3f) -> vec3f {
  return (frame.toRoom * vec4f(direction, 0.0)).xyz;
}

// Where a ray meets the tank's floor, or else the room's. They are one floor unless the tank moves.
struct Ground {
  point: vec3f,
  // Along that floor's own axes.
  place: vec2f,
  // In lengths of the ray. It is negative if the ray meets neither.
  travel: f32,
  slope: f32,
  // As `beyondBase`, for where the ray passes the tank's floor.
  beyond: f32,
}

fn groundAlong(origin: vec3f, ray: vec3f) -> Ground {
  let toBase = origin.y / max(-ray.y, 1e-9);
  let onBase = origin + toBase * ray;
  let beyond = select(NOTHING, beyondBase(onBase.xz), toBase >= 0.0 && ray.y < 0.0);
  if (beyond < 0.0) { return Ground(onBase, onBase.xz, toBase, -ray.y, beyond); }
  let start = (frame.toRoom * vec4f(origin, 1.0)).xyz;
  let way = inRoom(ray);
  let travel = select(-1.0, (start.y - frame.floorLevel) / max(-way.y, 1e-4), way.y < -1e-4);
  return Ground(origin + travel * ray, start.xz + travel * way.xz, travel, -way.y, beyond);
}

// `blur` is the width of a pixel on the floor, m, and `beyond` the colour into which the floor fades.
fn floorColour(ground: Ground, blur: f32, beyond: vec3f) -> vec3f {
  let point = ground.point;
  let outside = abs(ground.place - 0.5 * frame.tank.xz) - 0.5 * frame.tank.xz;
  let inside = saturate(0.5 - min(ground.beyond, blur) / blur);
  let away = length(max(outside, vec2f(0.0))) / length(frame.tank);

  let tile = ground.place / frame.pitch;
  let toJoint = abs(fract(tile + 0.5) - 0.5);
  let width = blur / frame.pitch + 0.02;
  let joint = saturate(1.0 - min(toJoint.x, toJoint.y) / width) * min(0.035 / width, 1.0);
  let chequer = (fract(0.5 * (floor(tile.x) + floor(tile.y))) - 0.25) * saturate(min(toJoint.x, toJoint.y) / width);
  let albedo = mix(vec3f(0.125, 0.18, 0.245), vec3f(0.42, 0.44, 0.45), inside) * (1.0 - 0.4 * joint + 0.16 * chequer);

  let light = textureSampleLevel(sunOnFloor, bilinear, shadowUv(point), 0.0);
  // The tank's floor shades the room's, where it is above it.
  let lift = max(-point.y, 0.0);
  let shaded = saturate(lift / frame.spacing) * saturate(0.5 - beyondBase(point.xz + lift * SUN.xz / SUN.y) / (blur + 0.2 * lift));
  let lit = albedo * (SUNLIGHT * light.rgb * (1.0 - shaded) + SKYLIGHT * light.a);
  let fade = 1.0 / (1.0 + 10.0 * away * away);
  return mix(beyond, lit, fade * fade);
}

// What a ray that leaves the fluid meets, apart from obstacles. `daytime` scales the light from afar.
fn daylight(origin: vec3f, direction: vec3f, blur: f32, daytime: f32) -> vec3f {
  let ground = groundAlong(vec3f(origin.x, max(origin.y, 0.0), origin.z), direction);
  if (ground.travel >= 0.0 && ground.slope > 1e-3) { return floorColour(ground, blur, daytime * DISTANCE); }
  let way = inRoom(direction);
  return daytime * mix(DISTANCE, sky(way), smoothstep(0.0, 0.12, way.y));
}

// What the eye sees along a ray from `rayThrough`, apart from the tank and all that is in it.
fn backdrop(ray: vec3f) -> vec3f {
  let ground = groundAlong(eye(), ray);
  if (ground.travel <= 0.0) { return BACKDROP; }
  return floorColour(ground, metresPerPixel(ground.travel) * inverseSqrt(ground.slope), BACKDROP);
}

fn lightOnSolid(point: vec3f, normal: vec3f) -> vec3f {
  let sun = SUNLIGHT * saturate(dot(normal, SUN)) * sunAt(point + 0.01 * frame.tank.y * normal);
  // Light off the floor, and from beside the camera, models the faces that the sun misses.
  let fill = vec3f(0.5, 0.5, 0.52) * saturate(0.35 + 0.65 * dot(normal, normalize(vec3f(-0.8, 0.2, 0.4))));
  let foot = mix(0.6, 1.0, saturate(point.y / (0.25 * frame.reach)));
  return 1.2 * sun + foot * (fill + SKYLIGHT * (0.6 + 0.4 * normal.y));
}
