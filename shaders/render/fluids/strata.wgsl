// Which fluid is where. A point belongs to the fluid with the greatest share of it, so interfaces are sharp and smooth.

@group(0) @binding(0) var shares: texture_3d<f32>;

// A smaller share is the faint edge of something else, or nothing.
const TRACE = 0.002;
// The most samples along a ray, and the least distance between them in cells.
const MOST_STRIDES = 40.0;
const LEAST_STRIDE = 1.2;

fn lookOf(fluid: u32) -> Look {
  let all = &looks.byFluid;
  return (*all)[fluid];
}

fn cellSize() -> f32 {
  let sizes = frame.tank / vec3f(textureDimensions(shares));
  return max(max(sizes.x, sizes.y), sizes.z);
}

// The walls mirror it, as they do a ray of sight.
fn sharesAt(point: vec3f) -> vec4f {
  return textureSampleLevel(shares, bilinear, 1.0 - abs(1.0 - abs(point / frame.tank)), 0.0);
}

fn filled(amounts: vec4f) -> f32 {
  return saturate(dot(amounts, vec4f(1.0)));
}

fn greatestOf(amounts: vec4f, otherwise: u32) -> u32 {
  let pair = max(amounts.xz, amounts.yw);
  let greatest = select(u32(amounts.y > amounts.x), 2u + u32(amounts.w > amounts.z), pair.y > pair.x);
  return select(otherwise, greatest, max(pair.x, pair.y) > TRACE);
}

// Spray may be far from any fluid.
fn fluidAt(point: vec3f) -> u32 {
  return greatestOf(sharesAt(point), looks.foamiest);
}

// A stretch of a ray in one fluid, and the air that follows.
struct Stratum {
  fluid: u32,
  // Of the fluid alone, m.
  thickness: f32,
  // Where it ends, in metres from the ray's start, and the fluid beyond. The last has its own there.
  end: f32,
  next: u32,
  // The thickness of all that follow.
  left: f32,
}

struct Walk {
  start: vec3f,
  direction: vec3f,
  stride: f32,
  length: f32,
}

fn walkOf(passage: Passage) -> Walk {
  // A drop or a sheet bends the ray back as it leaves, and the thickness was measured along the straight one.
  let body = smoothstep(0.4, 0.9, filled(sharesAt(passage.point + 2.5 * frame.spacing * passage.inward)));
  let direction = normalize(mix(passage.sight, passage.inward, body));
  let span = max(spanInTank(passage.point, direction).y, passage.path);
  return Walk(passage.point, direction, max(LEAST_STRIDE * cellSize(), span / MOST_STRIDES), span);
}

// What comes before the first stratum.
fn entryOf(passage: Passage) -> Stratum {
  return Stratum(passage.fluid, 0.0, 0.0, passage.fluid, passage.path);
}

fn stratumAfter(last: Stratum, walk: Walk) -> Stratum {
  let fluid = last.next;
  var thickness = 0.0;
  var before = sharesAt(walk.start + last.end * walk.direction);
  for (var along = last.end; along + walk.stride < walk.length && thickness < last.left; along += walk.stride) {
    let after = sharesAt(walk.start + (along + walk.stride) * walk.direction);
    let next = greatestOf(after, fluid);
    if (next != fluid) {
      let lead = max(before[fluid] - before[next], 0.0);
      let part = walk.stride * lead / (lead + after[next] - after[fluid] + 1e-6);
      thickness += part * filled(before);
      if (thickness >= last.left) { break; }
      return Stratum(fluid, thickness, along + part, next, last.left - thickness);
    }
    thickness += walk.stride * filled(0.5 * (before + after));
    before = after;
  }
  return Stratum(fluid, last.left, walk.length, fluid, 0.0);
}

// Of the interface that ends a stratum, pointing into it. Wide differences leave out the bumps of single particles.
fn interfaceNormal(stratum: Stratum, walk: Walk) -> vec3f {
  let point = walk.start + stratum.end * walk.direction;
  var slope = -1e-4 * walk.direction;
  for (var tap = 0u; tap < 8u; tap++) {
    let corner = vec3f((vec3u(tap) >> vec3u(0u, 1u, 2u)) & vec3u(1u)) * 2.0 - 1.0;
    let amounts = sharesAt(point + cellSize() * corner);
    slope += corner * (amounts[stratum.fluid] - amounts[stratum.next]);
  }
  return normalize(slope);
}
