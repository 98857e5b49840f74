// XSPH viscosity and vorticity confinement (Macklin and Müller 2013, equations 15-17), surface tension as a continuum
// surface force (Morris 2000), and the density at the final positions. Confinement needs the neighbours' vorticity, and
// tension their normals; taking both from the step before lets one pass do it all. These forms of the two do not quite
// conserve momentum, so they serve only plain water, where they are faint. Any other fluid has stresses/forces.wgsl.

alias Sample = vec4u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> particles: array<Particle>;

// A particle is on the surface where the fluid's indicator falls faster than this, per radius. The top layer has 1.
const SURFACE_GRADIENT = 0.4;

struct State {
  velocityAndSwirl: vec4f,
  normal: vec3f,
  fluid: u32,
}

struct Sum {
  smoothing: vec3f,
  curl: vec3f,
  // Of the swirl, or where forces.wgsl follows, of the indicator of the fluids whose interface with this one is its own.
  gradient: vec3f,
  inward: vec3f,
  // How far the normals turn along the surface, and over what distance.
  turning: f32,
  span: f32,
  weights: f32,
}

fn stateIn(sample: Sample) -> State {
  return State(velocityAndSwirlIn(sample), normalIn(sample), fluidAt(sample.xy));
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  let q = length(offset);
  let gradient = weightSlope(q) * offset;
  let nearness = weight(q);
  let difference = other.velocityAndSwirl - own.velocityAndSwirl;
  let onSurface = dot(other.normal, other.normal);
  let along = offset - own.normal * dot(offset, own.normal);

  var smoothing = nearness * difference.xyz;
  var rise = difference.w;
  if (SEVERAL_FLUIDS) {
    smoothing *= min(factorOf(physics.fluids.smoothing, own.fluid), factorOf(physics.fluids.smoothing, other.fluid));
    if (!APPLIES_FORCES) { rise = f32(factorOf(physics.fluids.rank, other.fluid) < factorOf(physics.fluids.rank, own.fluid)); }
  }

  return Sum(
    smoothing,
    cross(gradient, difference.xyz),
    rise * gradient,
    gradient,
    dot(other.normal - onSurface * own.normal, gradient),
    -onSurface * dot(along, gradient),
    nearness,
  );
}

fn confinement(vorticity: vec3f, swirlGradient: vec3f) -> vec3f {
  // The vorticity in the divisor keeps noise in an evenly turning flow from choosing a direction.
  let towardsCore = swirlGradient / (length(swirlGradient) + 0.1 * length(vorticity) + 1e-6);
  return physics.confinement * cross(towardsCore, vorticity);
}

// The fluid bears no tension, so hollows cannot be pulled outwards. Instead an ambient pressure, equal to that of this
// curvature (per radius), holds the fluid together, and curvature adds to it or takes from it.
const AMBIENT_CURVATURE = 1.3;

fn tension(sum: Sum, inward: vec3f, onSurface: bool) -> vec3f {
  // The sum of the two principal curvatures. A surface with few neighbours on it counts as flat.
  let measured = 2.0 * sum.turning / max(sum.span, 0.2 / GRADIENT_SCALE);
  let curvature = select(0.0, clamp(measured, -AMBIENT_CURVATURE, AMBIENT_CURVATURE), onSurface);
  // Doubled, since particles sample only the inner half of the indicator's fall.
  return 2.0 * physics.tension * (curvature * inward + AMBIENT_CURVATURE * GRADIENT_SCALE * sum.inward);
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  let share = shareOfSolids(particles[i].position);
  let vorticity = GRADIENT_SCALE * sum.curl;
  // Solids count as fluid, so the fluid neither wets them nor beads up on them. Half of their gradient is the image's.
  let inward = GRADIENT_SCALE * sum.inward + 0.5 * share.gradient;

  let fluid = fluidAt(point);
  let mass = massOf(particles[i].marks);
  var change = physics.smoothing / mass * sum.smoothing;
  if (APPLIES_FORCES) {
    change += factorOf(physics.fluids.confinement, fluid) / mass * confinement(vorticity, GRADIENT_SCALE * sum.gradient);
    change += factorOf(physics.fluids.tension, fluid) / mass * tension(sum, inward, (particles[i].normal & LOW_HALF) != 0u);
  }
  showStress(i, point, vorticity, select(inward, inward - GRADIENT_SCALE * sum.gradient, SEVERAL_FLUIDS));

  let velocity = particles[i].velocity + physics.speed * change;
  let swirl = length(vorticity) * physics.speed / physics.radius;
  let steepness = length(inward);
  let normal = packNormal(inward * select(0.0, -1.0 / steepness, steepness > SURFACE_GRADIENT));

  particles[i].velocity = velocity;
  particles[i].density = densityOf(sum.weights, share);
  particles[i].swirl = swirl;
  particles[i].normal = (particles[i].normal & HIGH_HALF) | normal;
}
