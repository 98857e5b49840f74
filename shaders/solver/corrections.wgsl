// Moves each particle by its own and its neighbours' multipliers (Macklin and Müller 2013, equation 12).

alias Sample = vec2u;

@group(0) @binding(0) var<storage> samples: array<Sample>;
@group(0) @binding(1) var<storage, read_write> points: array<vec2u>;

// In radii. Further than this, the neighbours found at the start of the step would be the wrong ones.
const LONGEST_CORRECTION = 0.45;

struct Sum {
  push: vec3f,
}

fn pair(own: Sample, other: Sample, offset: vec3f) -> Sum {
  return Sum((multiplierIn(own) + multiplierIn(other)) * weightGradient(offset, length(offset)));
}

fn finish(i: u32, own: Sample, sum: Sum) {
  let predicted = sorted[i].position;
  let longest = LONGEST_CORRECTION * physics.radius;
  var correction = progress[i].correction + physics.kernelScale * physics.radius * sum.push;
  correction *= longest / max(length(correction), longest);

  let unhindered = predicted + correction;
  let position = outsideSolids(unhindered, clearanceOf(sorted[i].id));
  // Kept apart from the position, where it would lose the low bits that the velocity needs.
  progress[i].correction = correction + (position - unhindered);
  points[i] = pointOf(position);
}
