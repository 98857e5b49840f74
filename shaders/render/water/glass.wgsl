// The tank's twelve edges, as smooth lines over the finished picture.

@group(0) @binding(0) var fluidDepth: texture_2d<f32>;
@group(0) @binding(1) var solidDepth: texture_2d<f32>;

struct Edge {
  @builtin(position) pixel: vec4f,
  @location(0) depth: f32,
  // From -1 to 1.
  @location(1) across: f32,
}

@vertex
fn glassEdge(@builtin(vertex_index) vertex: u32) -> Edge {
  let edge = vertex / 6u;
  let corner = vertex % 3u + vertex % 6u / 3u;
  let axis = vec3u(0u, 1u, 2u) == vec3u(edge / 4u);
  let bits = (vec3u(edge % 4u) >> ((vec3u(2u, 3u, 4u) - edge / 4u) % 3u)) & vec3u(1u);
  let point = frame.tank * vec3f(select(bits, vec3u(corner / 2u), axis));
  let across = 2.0 * f32(corner % 2u) - 1.0;
  let aside = normalize(cross(vec3f(axis), point - eye()) + 1e-6 * frame.spacing);
  let halfWidth = metresPerPixel(-inView(point).z) * max(1.3, frame.size.y / 800.0);
  let seen = inView(point + across * halfWidth * aside);
  return Edge(frame.projection * vec4f(seen, 1.0), -seen.z, across);
}

@fragment
fn glassColour(edge: Edge) -> @location(0) vec4f {
  let inFront = min(texelAt(solidDepth, edge.pixel.xy).x, texelAt(fluidDepth, edge.pixel.xy).x + 2.0 * frame.spacing);
  return vec4f(0.72, 0.86, 1.0, 1.0) * 0.3 * saturate(1.0 - abs(edge.across)) * f32(edge.depth < inFront);
}
