// The share of each cell of a grid over the tank that each fluid fills.

@group(0) @binding(0) var<storage> particles: array<Particle>;
// Four to a cell, one for each fluid. `publish` leaves them at 0.
@group(0) @binding(1) var<storage, read_write> sums: array<atomic<u32>>;
@group(0) @binding(2) var published: texture_storage_3d<rgba16float, write>;

// What one particle adds to the sums.
const WHOLE = 4096.0;

// By quadratic B-splines. What would fall beyond a wall goes to the cell beside it.
@compute @workgroup_size(WORKGROUP_SIZE)
fn spread(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= frame.particles) { return; }
  let particle = particles[i];
  if (particle.id == VACANT || !isFinite(particle)) { return; }
  let cells = vec3i(textureDimensions(published));
  let place = saturate(particle.position / frame.tank) * vec3f(cells);
  let within = fract(place);
  let low = 0.5 * (1.0 - within) * (1.0 - within);
  let high = 0.5 * within * within;
  var weights = array(low, 1.0 - low - high, high);
  for (var tap = 0; tap < 27; tap++) {
    let offset = vec3i(tap % 3, tap / 3 % 3, tap / 9);
    let cell = clamp(vec3i(place) + offset - 1, vec3i(0), cells - 1);
    let weight = weights[offset.x].x * weights[offset.y].y * weights[offset.z].z;
    let first = 4u * u32(cell.x + cells.x * (cell.y + cells.y * cell.z));
    atomicAdd(&sums[first + fluidIn(particle.marks)], u32(WHOLE * weight + 0.5));
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn publish(thread: Thread) {
  let i = threadIndex(thread);
  let cells = textureDimensions(published);
  if (i >= cells.x * cells.y * cells.z) { return; }
  var counts = vec4f();
  for (var fluid = 0u; fluid < 4u; fluid++) { counts[fluid] = f32(atomicExchange(&sums[4u * i + fluid], 0u)) / WHOLE; }
  let room = frame.tank / (frame.spacing * vec3f(cells));
  let cell = vec3u(i % cells.x, i / cells.x % cells.y, i / (cells.x * cells.y));
  textureStore(published, cell, counts / (room.x * room.y * room.z));
}
