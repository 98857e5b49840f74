// A particle shows its neighbours its multiplier and its matrix, whose product is its stress.

@group(0) @binding(0) var<storage, read_write> bases: array<Basis>;
@group(0) @binding(1) var<storage, read_write> stresses: array<vec4u>;

fn solveCarried(i: u32, point: vec2u, density: f32, smoothPart: f32) {
  let basis = bases[i];
  let solved = solveConstraint(i, Constraint(density, basis.squaredGradients, basis.wallGradient), basis.progress, smoothPart);
  bases[i].progress = solved.progress;
  stresses[i] = vec4u(withMultiplier(point, solved.shown), basis.matrix);
}
