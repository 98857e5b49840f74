// Moves each particle by its own and its neighbours' multipliers (Macklin and Müller 2013, equation 12).

alias Sample = vec2u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> points: array<vec2u>;

struct State {
  multiplier: f32,
  fluid: u32,
}

struct Sum {
  push: vec3f,
}

fn stateIn(sample: Sample) -> State {
  return State(multiplierIn(sample), fluidAt(sample));
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  return Sum((own.multiplier + other.multiplier) * pushBetween(own.fluid, other.fluid, offset) * weightSlope(length(offset)) * offset);
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  let predicted = sorted[i].position;
  let marks = sorted[i].marks;
  let correction = withPush(progress[i].correction, sum.push, massOf(marks));
  let unhindered = predicted + correction;
  let position = reached(besideBodies(predicted, clearance(), false).xyz, unhindered, clearance());
  // Kept apart from the position, where it would lose the low bits that the velocity needs.
  progress[i].correction = correction + deflection(unhindered, position);
  points[i] = withLightness(pointWithFluid(position, marks), marks);
  let start = predicted - sorted[i].velocity * physics.timeStep;
  feelDeflection(start, position, iteration.lasting * massOf(marks) * deflection(unhindered, position));
}
