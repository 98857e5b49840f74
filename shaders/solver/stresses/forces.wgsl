// Surface tension and vorticity confinement as stresses, whose forces between two particles are equal and opposite.

alias Sample = vec4u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> particles: array<Particle>;

// The fluid bears no tension, so an ambient pressure holds it together. In units of the surface tension over the radius.
const AMBIENT = 1.3;

// A membrane that lies in the surface gives most of the tension. Alone it would buckle and stir the top layer, so the
// rest comes from an energy in the square of the indicator's gradient, which alone would lock that layer. Their sum is
// calibrated by the period of a drop.
const MEMBRANE = 7.8;
// PBF's own friction does part of that calming. With as little, a drop grows fingers under the other methods.
const SQUARE_GRADIENT = select(0.8, 0.2, POSITION_BASED);

// A solid stands for the images of a particle's neighbours as well as its own. Calibrated by a drop at a right angle.
const IMAGES = 1.5;

// In radii. It gives an eddy a few particles across as much spin as the confinement in velocities.wgsl does.
const EDDY_SIZE = 0.4;

struct State {
  vorticity: vec3f,
  inward: vec3f,
  // The area of surface in a unit of volume, per radius.
  area: f32,
  // Its fluid's values in `physics.fluids`.
  tension: f32,
  confinement: f32,
  rank: f32,
}

struct Sum {
  pull: vec3f,
  curl: vec3f,
}

fn stateIn(sample: Sample) -> State {
  let stress = stressIn(sample);
  let fluid = fluidAt(sample.xy);
  let tension = factorOf(physics.fluids.tension, fluid);
  let confinement = factorOf(physics.fluids.confinement, fluid);
  return State(stress.vorticity, stress.inward, length(stress.inward), tension, confinement, factorOf(physics.fluids.rank, fluid));
}

// How hard a particle pulls in a direction. The membrane pulls along itself, and not across, and only on a neighbour
// to which it is `joined`. The ambient pressure acts on all, as the solver's own does, or it would part two fluids.
fn pullOf(state: State, direction: vec3f, joined: f32) -> f32 {
  let across = dot(state.inward, direction);
  return state.tension * (AMBIENT + MEMBRANE * joined * (state.area - across * across / max(state.area, 1e-6)));
}

// The kernel's second derivatives, times a vector.
fn hessianTimes(vector: vec3f, direction: vec3f, q: f32) -> vec3f {
  let along = direction * dot(direction, vector);
  return weightSlope(q) * (vector - along) + dot(partsAt(q), vec2f(6.0, -24.0)) * along;
}

// PBF's pressure answers a pull later in the next step, when the pair has turned. Unless the pull is turned too, the two
// make a couple that spins a drop ever faster. That is about a step later; the surface's spin is measured a little low.
const AHEAD = 1.05;

fn turnedAhead(pull: vec3f, spin: vec3f) -> vec3f {
  if (!POSITION_BASED) { return pull; }
  return pull + (AHEAD * physics.timeStep * physics.speed / physics.radius) * cross(spin, pull);
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  let q = length(offset);
  let direction = offset / max(q, 1e-6);
  let gradient = weightSlope(q) * offset;
  // A fluid's surface ends at one of lower rank, and goes on into one of higher.
  let joined = vec2f(vec2(other.rank >= own.rank, own.rank >= other.rank));
  // Neither turns a drop: the membrane pulls along the pair, and the energy is the same however the drop is turned.
  let membrane = (pullOf(own, direction, joined.x) + pullOf(other, direction, joined.y)) * gradient;
  let energy = SQUARE_GRADIENT * hessianTimes(joined.y * other.tension * other.inward - joined.x * own.tension * own.inward, direction, q);
  let vorticity = own.vorticity + other.vorticity;
  var sum = Sum(turnedAhead(membrane + energy, 0.25 * vorticity), cross(gradient, vorticity));
  if (SEVERAL_FLUIDS) { sum.curl *= min(own.confinement, other.confinement); }
  return sum;
}

// A solid pulls as the fluid's mirror image would, which makes a right angle. Young's force, the tension times the cosine
// of the contact angle, draws the edge of the first layer along it. `gradient` is that of the solid's share.
fn adhesion(own: State, gradient: vec3f, fluid: u32) -> vec3f {
  let normal = normalize(gradient);
  let firstLayer = min(length(gradient) / -shareAt(0.5 * SPACING).y, 1.0);
  // Doubled, since particles sample only the inner half of the indicator's fall.
  let edge = (2.0 / SPACING) * firstLayer * (normal * dot(own.inward, normal) - own.inward);
  return IMAGES * pullOf(own, normal, 1.0) * gradient + own.tension * physics.fluids.wetting[fluid] * edge;
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  var change = physics.speed * GRADIENT_SCALE * (physics.tension * sum.pull + EDDY_SIZE * physics.confinement * sum.curl);
  let position = particles[i].position;
  let whole = shareOfSolids(position);
  let fluid = fluidAt(point);
  let adheres = physics.fluids.adhesion[fluid];
  if (adheres > 0.0 && whole.density > 0.0) {
    let own = stateIn(samples[i]);
    let near = nearbyShares(position);
    for (var k = 0u; k < solidCount(); k = nextSolid(near, k)) {
      let gradient = gradientOfSolid(solidAt(k), position, whole);
      if (dot(gradient, gradient) < 1e-12) { continue; }
      let pull = physics.speed * physics.tension * adhesion(own, gradient, fluid);
      feel(solidAt(k), position, pull);
      change += pull;
    }
  }
  particles[i].velocity += change / massOf(particles[i].marks);
}
