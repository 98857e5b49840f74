// Each particle's corrected gradients, its carried density, and the density that its velocity is heading for.

@group(0) @binding(0) var<storage, read_write> bases: array<Basis>;

// Each matrix is its diagonal and the rest.
struct Sum {
  weights: f32,
  // The same after one more step. A pair's part fades out where it leaves reach.
  weightsAhead: f32,
  gradient: vec3f,
  spread: vec3f,
  skew: vec3f,
  stretch: vec3f,
  shear: vec3f,
  roughness: vec3f,
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  let q = length(offset);
  let gradient = weightSlope(q) * offset;
  let strain = outer(own - other, gradient);
  return Sum(
    weight(q),
    weight(length(offset + own - other)) * saturate(10.0 * (1.0 - q)),
    gradient,
    offset * gradient,
    offset.yzx * gradient.zxy,
    strain.diagonal,
    strain.across,
    weight(q) * (other - own),
  );
}

// Below this determinant a particle has too few neighbours to invert, and its correction fades to none.
const LEAST_DETERMINANT = 0.8;

// In a wedge the inverse grows without bound. No entry of the correction is further than this from the identity's.
const MOST_CORRECTION = 1.9;

// The inverse of -Σ V r ⊗ ∇W (Bonet and Lok 1999), which makes the divergence exact for a linear flow. Solids leave
// the part `open` of the particle's reach, and so less of a determinant to expect.
fn correctionFor(moment: Symmetric, open: f32, cohesion: f32) -> Symmetric {
  let cofactors = adjugate(moment);
  let volume = contracted(moment, cofactors) / 3.0;
  let divisor = max(volume, max(LEAST_DETERMINANT * open * open, 0.1));
  let change = scaled(Symmetric(cofactors.diagonal - volume, cofactors.across), 1.0 / divisor);
  let largest = max(abs(change.diagonal), abs(change.across));
  // Tension pulls along the plain gradients. If pressure answered along others, it would throw particles off the surface.
  let most = MOST_CORRECTION * (1.0 - cohesion);
  let part = most / max(max(largest.x, largest.y), max(largest.z, max(most, 1e-6)));
  return Symmetric(1.0 + part * change.diagonal, part * change.across);
}

// In a whole step, the carried density goes this part of the way to the summed one.
const LEANING = 0.03;

// It is never further from it than this. Below it particles would clump in a violent flow, and above it a hollow that
// closes would count as compression, and rebound.
const MOST_SURPLUS = 0.005;

// The Laplacian's eigenvalues are below the density, so from 2 / density² on the filter could amplify a mode.
const FILTER = 1.6;

fn finish(i: u32, point: vec2u, sum: Sum) {
  let particle = sorted[i];
  let position = particle.position;
  let share = shareOfSolids(position);
  let summed = densityOf(sum.weights, share);

  var moment = scaled(Symmetric(sum.spread, sum.skew), -GRADIENT_SCALE);
  if (share.density > 0.0) { moment = plus(moment, momentOfSolids(position)); }
  let fluid = fluidOf(particle.marks);
  let cohesion = physics.fluids.cohesion[fluid];
  let packed = packMatrix(correctionFor(moment, 1.0 - share.density, cohesion));
  let matrix = matrixIn(packed);
  var walls = Pressing();
  if (share.density > 0.0) { walls = pressingOfSolids(position, share, matrix); }

  // The continuity equation. The particle came here at the velocity that it had before this step's gravity.
  let step = physics.timeStep;
  let strain = scaled(Symmetric(sum.stretch, sum.shear), KERNEL_SCALE);
  let ofWalls = dot(walls.gradient, particle.velocity) * step / physics.radius - walls.retreat;
  let change = contracted(matrix, strain) + ofWalls;
  var fall = dot(walls.gradient, bodyForceAt(position)) * step * step / physics.radius;
  if (HAS_BODIES) { fall -= walls.gained; }
  let carried = particle.density + surplusOf(particle) + change - fall;
  let pace = saturate(physics.speed * step / (WHOLE_STEP * SPACING * physics.radius));
  let surplus = select(0.0, clamp((1.0 - pace * LEANING) * (carried - summed), -MOST_SURPLUS, MOST_SURPLUS), step > 0.0);

  // That equation is linear in the move, and misses particles that run into each other. The sum ahead does not.
  var placeAhead = position + particle.velocity * step;
  var retreat = walls.retreat;
  if (HAS_BODIES) {
    let stride = strideOfBodies(position);
    placeAhead -= stride;
    retreat -= dot(walls.gradient, stride) / physics.radius;
  }
  let ahead = densityOf(sum.weightsAhead, shareOfSolids(placeAhead)) - retreat;
  let predicted = max(summed + surplus + change, ahead - MOST_SURPLUS);

  let own = KERNEL_SCALE * times(matrix, sum.gradient) + walls.gradient;
  let crowding = max(summed, 1.0);
  let ofPairs = STIFFNESS * crowding * contracted(matrix, matrix) / 3.0;
  let squaredGradients = max(ofPairs + dot(own, own), STIFFNESS) + 0.25 * dot(walls.gradient, walls.gradient);

  // A smooth flow seems rough where neighbours are missing on one side, so the surface is not filtered. Nor is the layer
  // on a free body, which would be braked.
  var ofImages = share.gradient;
  if (HAS_BODIES) { ofImages -= walls.ofBodies; }
  let inside = saturate(1.0 - length(KERNEL_SCALE * sum.gradient + 0.5 * ofImages));
  let roughness = FILTER / (crowding * crowding) * pace * inside * KERNEL_SCALE * physics.radius * sum.roughness;
  bases[i] = Basis(walls.gradient, squaredGradients, packed, predicted, surplus, Progress(roughness, 0u));
}
