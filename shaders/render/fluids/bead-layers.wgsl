// Several fluids' beads in someone else's scene: the front ones, and then what shows in their windows.

// At each pixel the front bead's fluid, how far off its middle the pixel is, and its depth in reaches.
@group(0) @binding(0) var frontBeads: texture_2d<f32>;

struct FrontBead {
  @location(0) body: vec4f,
  @location(1) face: vec4f,
  @location(2) front: vec4f,
  @builtin(frag_depth) depth: f32,
}

struct InnerBead {
  // With how much of it shows.
  @location(0) colour: vec4f,
  @builtin(frag_depth) depth: f32,
}

// From the tank's middle, which half floats can hold however far the camera is.
fn reachesBehind(seen: Bead) -> f32 {
  return (inView(0.5 * frame.tank).z - seen.centre.z) / frame.reach;
}

@fragment
fn frontBead(seen: Bead) -> FrontBead {
  let layer = layerOfBead(seen);
  let offCentre = distance(seen.through, seen.centre) / (SPLAT_RADIUS * frame.spacing);
  return FrontBead(layer.body, layer.face, vec4f(f32(seen.fluid), offCentre, reachesBehind(seen), 0.0), layer.depth);
}

@fragment
fn innerBead(seen: Bead) -> InnerBead {
  let front = texelAt(frontBeads, seen.pixel.xy);
  if (u32(front.x) == seen.fluid) { discard; }
  return InnerBead(vec4f(seen.colour, windowIn(front.y, reachesBehind(seen) - front.z)), layerOfBead(seen).depth);
}
