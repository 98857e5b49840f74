// The light that comes back through several fluids, each of which tints all that lies behind it.

// The last of them takes the rest of the path.
const MOST_STRATA = 8;
// Of the ratio of two fluids' indices of refraction to 1. Fluids of one preset differ too, as brine and water do.
const LEAST_CONTRAST = 0.02;

// The share of light that an interface mirrors. From the optically denser side, it is all of it at a shallow angle.
fn interfaceMirroring(stratum: Stratum, cosine: f32) -> f32 {
  let near = lookOf(stratum.fluid);
  let far = lookOf(stratum.next);
  let ratio = near.index / far.index;
  let squared = 1.0 - max(ratio, 1.0) * max(ratio, 1.0) * (1.0 - cosine * cosine);
  return fresnel(sqrt(max(squared, 0.0)), 1.0 + max(abs(ratio - 1.0), LEAST_CONTRAST));
}

fn lightAlong(passage: Passage, behind: vec3f, light: vec3f) -> vec3f {
  let front = lookOf(passage.fluid);
  let walk = walkOf(passage);
  let first = stratumAfter(entryOf(passage), walk);
  let tinted = first.thickness + front.tint * frame.reach;
  var scattered = scattering(front, tinted);
  var passed = transmittance(front, tinted);
  if (first.left == 0.0) { return behind * passed + light * scattered; }

  // What lies beyond the interface is lit through it, which shows its shape.
  let normal = interfaceNormal(first, walk);
  let relief = 1.7 + 1.3 * dot(normal, SUN);
  var stratum = first;
  for (var count = 2; stratum.left > 0.0; count++) {
    stratum = stratumAfter(stratum, walk);
    if (count == MOST_STRATA) { stratum = Stratum(stratum.fluid, stratum.thickness + stratum.left, 0.0, 0u, 0.0); }
    let look = lookOf(stratum.fluid);
    scattered += relief * passed * scattering(look, stratum.thickness);
    passed *= transmittance(look, stratum.thickness);
  }

  // What the first interface mirrors is taken to stay in the front fluid.
  let mirrored = reflect(walk.direction, normal);
  let path = tinted + 0.5 * first.left;
  let day = daylight(walk.start + first.end * walk.direction, mirrored, 0.1 * frame.pitch, 1.0);
  let turned = day / max(1.0, 1.2 * day.g) * transmittance(front, path) + light * scattering(front, path);
  return mix(behind * passed + light * scattered, turned, interfaceMirroring(first, abs(dot(walk.direction, normal))));
}
