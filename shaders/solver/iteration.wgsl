// What sets one iteration apart from the others; see schedule.ts.

// Of one iteration in the Chebyshev recurrence. They are zero for a class that does not take part.
struct Weights {
  @align(16) relaxation: f32,
  momentum: f32,
}

struct Iteration {
  // By class, from the least.
  weights: array<Weights, MOST_CLASSES>,
  least: u32,
  // The part of the push so far that is taken back and made again from where the particles now are.
  redone: f32,
  // The part of this iteration's own push that no later one takes back.
  lasting: f32,
  // 1 in the first, or else 0.
  first: f32,
}

@group(0) @binding(0) var<uniform> iteration: Iteration;
