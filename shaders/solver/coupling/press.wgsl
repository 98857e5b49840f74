// A body in the pressure iterations. The multipliers λ₀ were found as if it stood fast, and would throw a light one away.
// With G the constraints' gradients in its six freedoms, and D their stiffness, it moves by (M + GᵀD⁻¹G)⁻¹ Gᵀλ₀ instead,
// and the multipliers are relieved by what that move does to the densities. By Woodbury's identity this is the Jacobi
// iteration with the body's own coupling solved exactly, so it is stable for any mass, and conserves momentum.
//
// `press` sums Gᵀλ₀ and the layer GᵀD⁻¹G, `exchange` moves the bodies, and `relieve` mends the multipliers. The method
// supplies `pressOf`, `gradientIn` and `mend`.

@group(0) @binding(0) var<storage> bodies: array<Body>;

struct Press {
  // Where the particle meets the solids, and their share of its density there.
  position: vec3f,
  share: Share,
  // What it shows in this iteration, radii².
  multiplier: f32,
  // D⁻¹, or 0 if the particle is not pushing.
  compliance: f32,
}

// A particle's push on one body.
struct Touch {
  position: vec3f,
  gradient: vec3f,
  // What `gradient` has more than the one that the multipliers have pushed along.
  bend: vec3f,
  // A particle that the body has stopped goes on with it, along this normal.
  stopper: vec3f,
}

// PBF's push changes a move that began a step ago. So it goes along the normal that the body had there, at that lever, as
// in SHAKE; any other would not conserve angular momentum.
fn touchOf(solid: u32, entry: u32, pressed: Press) -> Touch {
  let i = entry % STOPPED;
  var touch = Touch(pressed.position, gradientIn(solid, i, pressed), vec3f(), vec3f());
  if (entry >= STOPPED) {
    let surface = surfaceOfSolid(solid, sorted[i].position);
    touch.stopper = surface.normal * select(0.0, iteration.first, surface.distance < IN_CONTACT * clearance());
  }
  if (!POSITION_BASED) { return touch; }
  let k = shownBody(solid).index;
  let arm = sorted[i].position - sorted[i].velocity * physics.timeStep - bodies[k].centre;
  let turn = turnBy(bodies[k].unpushed.angular * physics.timeStep);
  let normal = unrotatedBy(turn, surfaceOfSolid(solid, shownBody(solid).centre + rotatedBy(turn, arm)).normal);
  let along = normal * -length(touch.gradient);
  // Round a sharp edge, that normal would not hold the particle off.
  if (dot(along, touch.gradient) <= 0.5 * dot(touch.gradient, touch.gradient)) { return touch; }
  return Touch(shownBody(solid).centre + arm, along, along - touch.gradient, touch.stopper);
}

// Of a particle, for each unit of its multiplier and of the gradient.
fn lastingSpeed() -> f32 {
  return iteration.lasting * physics.radius * physics.stepsPerSecond;
}

fn pressOn(entry: u32) {
  let i = entry % STOPPED;
  let pressed = pressOf(i);
  if (pressed.share.density == 0.0) { return; }
  let near = nearbyShares(pressed.position);
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    let touch = touchOf(solidAt(k), entry, pressed);
    let gained = pressed.multiplier * lastingSpeed() * touch.gradient;
    feel(solidAt(k), touch.position, gained);
    if (pressed.share.density > shareOfSolid(solidAt(k), pressed.position).density + 1e-3) { seep(solidAt(k), pressed.position, gained); }
    let mass = massAlong(touch.gradient, pressed.compliance) + massAlong(touch.stopper, massOf(sorted[i].marks));
    addToLayer(solidAt(k), touch.position, mass * iteration.lasting);
  }
}

// How far the last exchange has moved a body's material, m.
fn giveOf(solid: u32, position: vec3f) -> vec3f {
  let k = shownBody(solid).index;
  return velocityAt(differenceOf(bodies[k].velocity, bodies[k].unpushed), position - shownBody(solid).centre) * physics.timeStep;
}

// What the bodies' moves do to a particle.
struct Relief {
  // The fall in its density.
  eased: f32,
  carried: vec3f,
  bend: vec3f,
}

fn relieveOne(entry: u32) {
  let pressed = pressOf(entry % STOPPED);
  if (pressed.share.density == 0.0) { return; }
  let near = nearbyShares(pressed.position);
  var relief = Relief();
  var touched = 0u;
  for (var k = nextBody(near, FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    let touch = touchOf(solidAt(k), entry, pressed);
    let give = giveOf(solidAt(k), touch.position);
    relief.eased += dot(touch.gradient, give) / physics.radius;
    relief.carried += touch.stopper * dot(touch.stopper, give);
    relief.bend += touch.bend;
    touched += u32(any(touch.gradient != vec3f()));
  }
  let change = mend(entry % STOPPED, pressed, relief);

  // Fluid cannot pull, and may touch two bodies. What a body has not had as the exchange expected, it has in the next.
  let exact = touched < 2u && abs(change - pressed.compliance * relief.eased) < physics.multiplierUnit;
  for (var k = nextBody(select(near, Nearby(), exact), FIRST_OBSTACLE); k < solidCount(); k = nextBody(near, k + 1u)) {
    let touch = touchOf(solidAt(k), entry, pressed);
    let expected = pressed.compliance * dot(touch.gradient, giveOf(solidAt(k), touch.position)) / physics.radius;
    feel(solidAt(k), touch.position, (change - expected) * lastingSpeed() * touch.gradient);
  }
}

// The whole units by which a multiplier is relieved.
fn reliefOf(pressed: Press, eased: f32, multipliers: u32) -> f32 {
  let total = totalIn(multipliers);
  return clamp(quantised(pressed.compliance * eased), -MOST_UNITS - total, -total);
}

// Both the sum and the last one take it.
fn withRelief(multipliers: u32, units: f32) -> u32 {
  let relief = bitcast<u32>(i32(units));
  return ((multipliers & HIGH_HALF) + relief * TO_HIGH_HALF) | ((multipliers + relief) & LOW_HALF);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn press(thread: Thread) {
  let count = atomicLoad(&wet.count);
  for (var k = threadIndex(thread); k < count; k += threadCount(thread)) { pressOn(wet.particles[k]); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn relieve(thread: Thread) {
  let count = atomicLoad(&wet.count);
  for (var k = threadIndex(thread); k < count; k += threadCount(thread)) { relieveOne(wet.particles[k]); }
}
