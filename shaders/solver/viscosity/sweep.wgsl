// One sweep of the viscous solve. A pair resists only a change in its distance, so a rigid turn is free.
//
// It is Chebyshev's semi-iteration from zero for eigenvalues from 1 to 1 + S, the stiffness, with each iterate scaled so
// that a rigid motion comes out exactly. So u - b is always a sum of pair forces and grips, and momentum and angular
// momentum are conserved after any number of sweeps. W(k) is (T_k(1 + 2 / S) - 1) S / 2.

alias Sample = vec4u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> nextSamples: array<Sample>;

struct Sum {
  pull: vec3f,
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  let strength = physics.shear * shearBetween(own, other) * min(own.strength, other.strength) * shearWeight(offset);
  return Sum(strength * dot(other.velocity - own.velocity, offset) * offset);
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  var solve = solves[i];
  let stiffness = physics.stiffness;
  let hold = holdIn(solve);
  let own = stateIn(samples[i]);
  let pull = hold.mobility * (sum.pull / factorOf(physics.fluids.mass, own.fluid) - hold.grip * (solve.slip + solve.change));
  // S W(k + 1) / W(k).
  let growth = stiffness * (2.0 - solve.ratio + 2.0 * solve.inverse) + 4.0;
  let residual = 4.0 * pull - (4.0 + 2.0 * stiffness * solve.inverse) * solve.change;

  solve.lastStep = (stiffness * solve.ratio * solve.lastStep + residual) / growth;
  solve.change += solve.lastStep;
  solve.ratio = stiffness / growth;
  solve.inverse *= solve.ratio;
  solves[i] = solve;
  let velocity = sorted[i].velocity / physics.speed + solve.change;
  nextSamples[i] = sampleOf(point, velocity, own.strength);
}
