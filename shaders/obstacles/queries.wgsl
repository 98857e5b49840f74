// What baking asks of a mesh's tree. Each kernel takes a batch of questions, and writes their answers in order.

struct Batch {
  // The first sample of the field, the width of its cells and its greatest distance, m.
  origin: vec3f,
  cell: f32,
  reach: f32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> batch: Batch;
@group(0) @binding(1) var<storage> questions: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> answers: array<f32>;

// For a position and how far to look: the closest point, and its distance.
@compute @workgroup_size(WORKGROUP_SIZE)
fn closest(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= batch.threads) { return; }
  let found = closestPoint(questions[i].xyz, questions[i].w);
  let answer = vec4f(found.point, found.distance);
  for (var k = 0u; k < 4u; k++) { answers[4u * i + k] = answer[k]; }
}

// For a brick's first sample, in cells: the distance of each of its samples.
@compute @workgroup_size(WORKGROUP_SIZE)
fn brick(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= batch.threads) { return; }
  let inBrick = (vec3u(i) / vec3u(1u, BRICK, BRICK * BRICK)) % BRICK;
  let place = questions[i / (BRICK * BRICK * BRICK)].xyz + vec3f(inBrick);
  answers[i] = closestPoint(batch.origin + batch.cell * place, batch.reach).distance;
}

// For a position and a fraction: how often the mesh winds round a ray from there. As the fraction goes from 0 to 1, the
// rays cover the upper hemisphere evenly.
@compute @workgroup_size(WORKGROUP_SIZE)
fn winding(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= batch.threads) { return; }
  const GOLDEN_ANGLE = 2.39996323;
  let height = questions[i].w;
  let turn = GOLDEN_ANGLE * MOST_RAYS * height;
  let across = sqrt(1.0 - height * height);
  answers[i] = f32(windingAlong(questions[i].xyz, vec3f(across * cos(turn), height, across * sin(turn))));
}
