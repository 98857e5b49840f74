// The picture: the surroundings, and the fluid as a dielectric that reflects, refracts, absorbs and scatters.

@group(0) @binding(0) var solidNormal: texture_2d<f32>;
@group(0) @binding(1) var solidDepth: texture_2d<f32>;
@group(0) @binding(2) var dye: texture_2d<f32>;

fn solidAt(pixel: vec2f) -> vec3f {
  let depth = texelAt(solidDepth, pixel).x;
  let point = eye() + depth * rayThrough(pixel);
  let face = texelAt(solidNormal, pixel);
  let normal = normalize(2.0 * face.xyz - 1.0);
  let placement = placements[u32(round(255.0 * face.w))];
  return albedoAt(placement, point, normal, metresPerPixel(depth)) * lightOnSolid(point, normal);
}

// The light that comes out of the fluid at `point`.
fn fromWithin(pixel: vec2f, point: vec3f, skin: Skin, depth: f32) -> vec3f {
  let look = lookOf(skin.fluid);
  let normal = skin.normal;
  let thick = skin.thick;
  let ray = rayThrough(pixel);
  let inward = refract(normalize(ray), normal, 1.0 / look.index);
  let gap = (min(texelAt(solidDepth, pixel).x, 1e9) - depth) * length(ray);
  let toPane = max(spanInTank(point, inward).y, 0.0);
  let toFloor = point.y / max(-inward.y, 1e-3);
  // A wet pane that the ray meets at a slant is a mirror, and the ray goes on to the floor.
  let room = (max(spanInTank(point, ray).y, 0.0) + 1e-3 * frame.spacing) * length(ray);
  let filled = smoothstep(0.55, 0.95, (thick + frame.spacing) / room);
  // Near a corner of the tank both panes have a say, or the picture would jump there.
  let inset = abs(min(point + toPane * inward, frame.tank - point - toPane * inward)).xz / frame.reach;
  let say = 1.0 / (1.0 + 600.0 * inset * inset * inset * inset);
  let slant = 1.0 - smoothstep(0.6, 0.85, dot(abs(inward.xz), say) / (say.x + say.y));
  var path = mix(min(thick, toPane), min(toFloor, toPane + 0.7 * frame.reach), filled * slant);
  let seam = 3.0 * metresPerPixel(depth) * vec3f(1.0, 0.0, 1.0);
  let leaving = clamp(frame.tank - abs(frame.tank - abs(point + path * inward)), seam, max(frame.tank - seam, seam));
  // The far side of the fluid is not known. It is taken to double the bending in a drop, and to halve it in a body.
  let onward = normalize(mix(normalize(ray), inward, mix(2.0, 0.5, smoothstep(1.0, 4.0, path / frame.spacing))));
  // Light that comes straight through shows the dark stage, so that sheets and drops look clear.
  let daytime = mix(0.22, 1.3, smoothstep(0.02, 0.3, distance(onward, normalize(ray)) + 0.25 * path / frame.reach));
  var behind = daylight(leaving, onward, 1.5 * metresPerPixel(depth + path), daytime);
  // Seen from below, the sky would burn the fluid's colour out.
  behind /= max(1.0, 1.2 * behind.g);

  // Obstacles are known only where the camera sees them, so their refraction is a small shift in the picture.
  let shifted = pixelOf(point + min(min(thick, gap), 0.1 * frame.reach) * inward);
  let solid = texelAt(solidDepth, shifted).x;
  if (solid < NOTHING && solid > depth - frame.spacing) {
    path = clamp((solid - depth) * length(ray), 0.0, thick);
    // Its light came in through the fluid too.
    behind = solidAt(shifted) * transmittance(look, 0.5 * path);
  }

  let light = SKYLIGHT * (1.0 + 0.7 * normal.y)
    + SUNLIGHT * sunAt(point + 0.3 * path * inward) * (1.0 + 0.8 * dot(normal, SUN));
  return lightAlong(Passage(skin.fluid, point, normalize(ray), inward, path), behind, light);
}

fn fluidColour(screen: Screen, surface: Surface) -> vec3f {
  let ray = rayThrough(screen.pixel.xy);
  let sight = normalize(ray);
  let point = eye() + surface.depth * ray;
  let amounts = textureSampleLevel(thickness, bilinear, screen.uv, 0.0);
  let free = 1.0 - surface.onGlass;

  let skin = skinAt(point, surface, amounts);
  let look = lookOf(skin.fluid);
  let normal = skin.normal;
  let facing = saturate(-dot(sight, normal));
  var within = fromWithin(screen.pixel.xy, point, skin, surface.depth);

  let sun = SUNLIGHT * sunAt(point + frame.spacing * normal);
  let froth = look.froth * (SKYLIGHT * (1.7 + 0.9 * normal.y) + sun * (1.2 + 1.1 * dot(normal, SUN)));
  within = mix(within, 0.75 * froth * transmittance(look, 0.3 * frame.reach), skin.bubbles);

  // Dye scatters its own colour, and tints the foam. A lone drop takes as much of it as a body does.
  let marked = textureSampleLevel(dye, bilinear, screen.uv, 0.0);
  let dyed = 1.0 - exp(-2.5 * marked.a / min(amounts.x + 0.01, 0.25 * frame.reach / frame.spacing));
  let pigment = marked.rgb / max(marked.a, 1e-3) * (0.4 * SKYLIGHT + 0.35 * (1.0 + dot(normal, SUN)) + 0.6 * within.g);
  within = mix(within, pigment, dyed);

  let mirrored = reflect(sight, normal);
  let reflected = daylight(point, mirrored, 3.0 * metresPerPixel(surface.depth), 1.0);
  let glint = 600.0 * free * pow(saturate(dot(mirrored, SUN)), 1500.0) * sun;
  let clear = mix(within, reflected + glint, fresnel(facing, look.index));
  return mix(clear, mix(froth, 1.5 * pigment, 0.75 * dyed), skin.foam);
}

@fragment
fn shadedBackdrop(screen: Screen) -> @location(0) vec4f {
  // The corners are kept dark for the page's text.
  let corner = smoothstep(0.2, 0.7, distance(screen.uv, vec2f(0.5)));
  return vec4f(displayed(mix(backdrop(rayThrough(screen.pixel.xy)), BACKDROP, 0.85 * corner)), 1.0);
}

@fragment
fn shadedSolid(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  if (texelAt(solidDepth, pixel.xy).x == NOTHING) { discard; }
  return vec4f(displayed(solidAt(pixel.xy)), 1.0);
}

@fragment
fn shadedFluid(screen: Screen) -> @location(0) vec4f {
  let surface = surfaceAt(screen.pixel.xy, texelAt(solidDepth, screen.pixel.xy).x);
  if (surface.depth == NOTHING) { discard; }
  return vec4f(displayed(fluidColour(screen, surface)), 1.0);
}
