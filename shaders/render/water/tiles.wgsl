// Covers only those tiles of the picture that have fluid in them. A software adapter runs every branch of a shader for
// every pixel, so leaving early would save it nothing.

@group(0) @binding(0) var thickness: texture_2d<f32>;

// Texels between probes. One particle's blurred disc is wider.
const PROBE_STRIDE = 4.0;

fn holdsFluid(tile: vec2f) -> bool {
  let gaps = ceil(vec2f(textureDimensions(thickness)) / (TILES * PROBE_STRIDE));
  for (var y = 0.0; y <= gaps.y; y += 1.0) {
    for (var x = 0.0; x <= gaps.x; x += 1.0) {
      if (textureSampleLevel(thickness, bilinear, (tile + vec2f(x, y) / gaps) / TILES, 0.0).x > 0.0) { return true; }
    }
  }
  return false;
}

@vertex
fn wetTiles(@builtin(vertex_index) vertex: u32, @builtin(instance_index) variant: u32) -> Screen {
  let tile = vec2f(vec2u(vertex / 6u % TILES, vertex / 6u / TILES));
  // Two triangles: corners 0, 1, 2 and 1, 2, 3.
  let corner = vertex % 3u + vertex % 6u / 3u;
  return screenAt((tile + f32(holdsFluid(tile)) * vec2f(vec2u(corner % 2u, corner / 2u))) / TILES, variant);
}
