// XSPH viscosity, surface tension and vorticity confinement (Macklin and Müller 2013, equations 15-17), and the density
// at the final positions. Confinement needs the gradient of the neighbours' vorticity; taking that from the step before
// lets one pass do it all.

alias Sample = vec4u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> nextMotions: array<vec4u>;
@group(0) @binding(2) var<storage, read_write> particles: array<Particle>;

struct Sum {
  change: vec3f,
  curl: vec3f,
  swirlGradient: vec3f,
  weights: f32,
}

fn pair(own: Sample, other: Sample, offset: vec3f) -> Sum {
  let q = length(offset);
  let gradient = weightGradient(offset, q);
  let difference = velocityAndSwirlIn(other) - velocityAndSwirlIn(own);
  let viscous = physics.viscosity * weight(q) * difference.xyz;
  let cohesive = physics.cohesion * min(q * q - 1.0, 0.0) * offset;
  return Sum(viscous + cohesive, cross(gradient, difference.xyz), difference.w * gradient, weight(q));
}

fn finish(i: u32, own: Sample, sum: Sum) {
  let vorticity = physics.gradientScale * sum.curl;
  let swirl = length(vorticity);
  // The swirl in the divisor keeps noise in an evenly turning flow from choosing a direction.
  let towardsCore = sum.swirlGradient / (length(sum.swirlGradient) + (0.1 * swirl + 1e-6) / physics.gradientScale);
  let change = sum.change + physics.confinement * cross(towardsCore, vorticity);

  let velocity = particles[i].velocity + physics.speed * change;
  let swirlPerSecond = swirl * physics.speed / physics.radius;
  particles[i].velocity = velocity;
  particles[i].swirl = swirlPerSecond;
  particles[i].density = densityOf(sum.weights, shareOfSolids(particles[i].position));
  nextMotions[i] = motionOf(own.xy, velocity, swirlPerSecond);
}
