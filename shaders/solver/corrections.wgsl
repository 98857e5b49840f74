// Moves each particle by its own and its neighbours' multipliers (Macklin and Müller 2013, equation 12).

alias Sample = vec2u;
// The multiplier.
alias State = f32;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> points: array<vec2u>;

struct Sum {
  push: vec3f,
}

fn stateIn(sample: Sample) -> State {
  return multiplierIn(sample);
}

fn pair(own: State, other: State, offset: vec3f) -> Sum {
  return Sum((own + other) * weightSlope(length(offset)) * offset);
}

fn finish(i: u32, point: vec2u, sum: Sum) {
  let predicted = sorted[i].position;
  let correction = withPush(progress[i].correction, sum.push);
  let unhindered = predicted + correction;
  let position = reached(predicted, unhindered, clearance());
  // Kept apart from the position, where it would lose the low bits that the velocity needs.
  progress[i].correction = correction + deflection(unhindered, position);
  points[i] = pointOf(position);
  feelDeflection(position, iteration.lasting * deflection(unhindered, position));
}
