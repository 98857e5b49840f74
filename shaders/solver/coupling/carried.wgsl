// For press.wgsl, under ISPH.

@group(0) @binding(0) var<storage, read_write> bases: array<Basis>;
@group(0) @binding(1) var<storage, read_write> stresses: array<vec4u>;

fn pressOf(i: u32) -> Press {
  let position = sorted[i].position;
  let compliance = weightsOf(i).relaxation / bases[i].squaredGradients;
  let pushing = totalIn(bases[i].progress.multipliers) < 0.0;
  let multiplier = multiplierIn(stresses[i].xy) * PAIR_UNITS * physics.multiplierUnit;
  return Press(position, shareOfSolids(position), multiplier, select(0.0, compliance, pushing));
}

fn gradientIn(solid: u32, i: u32, pressed: Press) -> vec3f {
  return correctedGradient(solid, pressed.position, pressed.share, matrixIn(bases[i].matrix));
}

// It returns the change in the multiplier.
fn mend(i: u32, pressed: Press, relief: Relief) -> f32 {
  let basis = bases[i];
  let units = reliefOf(pressed, relief.eased, basis.progress.multipliers);
  let change = units * physics.multiplierUnit;
  let push = (change * physics.radius / massOf(sorted[i].marks)) * basis.wallGradient;
  bases[i].predicted = basis.predicted - relief.eased;
  bases[i].progress = Progress(basis.progress.correction + push + relief.carried, withRelief(basis.progress.multipliers, units));
  stresses[i] = vec4u(withMultiplier(stresses[i].xy, quantised(pressed.multiplier + change)), stresses[i].zw);
  return change;
}
