// What the camera saw at one place in the picture, in normalised device coordinates.

@group(0) @binding(0) var splatDepth: texture_depth_2d;
// It comes with x and y, and leaves with those of the nearest pixel's centre, and with its depth.
@group(0) @binding(1) var<storage, read_write> spot: vec3f;

@compute @workgroup_size(WORKGROUP_SIZE)
fn probe() {
  let size = vec2f(textureDimensions(splatDepth));
  let pixel = clamp(floor((spot.xy * vec2f(0.5, -0.5) + 0.5) * size), vec2f(0.0), size - 1.0);
  spot = vec3f(((pixel + 0.5) / size - 0.5) * vec2f(2.0, -2.0), textureLoad(splatDepth, vec2u(pixel), 0));
}
